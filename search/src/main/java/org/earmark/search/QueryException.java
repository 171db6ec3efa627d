package org.earmark.search;

/** A search that cannot be run as it was asked. The message is for the person who asked. */
public sealed class QueryException extends IllegalArgumentException
    permits SpokenForms.OtherScript {
  private static final long serialVersionUID = 1;

  public QueryException(String message) {
    super(message);
  }
}
