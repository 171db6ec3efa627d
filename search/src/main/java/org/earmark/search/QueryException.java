package org.earmark.search;

/** A search that cannot be run as it was asked. The message is for the person who asked. */
public class QueryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public QueryException(String message) {
    super(message);
  }
}
