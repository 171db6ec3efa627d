package org.earmark.cli;

import org.earmark.cli.output.CycleEnd;

/** Half of a cycle, which shows that {@link ArchitectureTest} can find one. */
public record CycleStart(CycleEnd end) {}
