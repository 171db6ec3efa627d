package org.earmark.search;

/** Thrown for an invalid query or search option. The message is meant for the end user. */
public class QueryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public QueryException(String message) {
    super(message);
  }
}
