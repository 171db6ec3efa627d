package org.earmark.cli.command;

/** The exit status that picocli has no name for. */
public final class ExitStatus {
  /** Some input failed. */
  public static final int FAILED = 1;

  private ExitStatus() {}
}
