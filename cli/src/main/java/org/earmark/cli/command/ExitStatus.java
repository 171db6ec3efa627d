package org.earmark.cli.command;

/** Exit statuses in addition to those of picocli's {@code ExitCode}. */
public final class ExitStatus {
  /** At least one input, such as a file or a query, could not be processed. */
  public static final int FAILED = 1;

  private ExitStatus() {}
}
