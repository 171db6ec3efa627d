package org.earmark.indexer.date;

/** The two ways to read a date such as 01/02/1987. */
public enum DayOrder {
  DAY_FIRST,
  MONTH_FIRST
}
