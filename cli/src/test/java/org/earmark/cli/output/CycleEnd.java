package org.earmark.cli.output;

import org.earmark.cli.CycleStart;

/** The other half of the cycle that begins at {@link CycleStart}. */
public record CycleEnd(CycleStart start) {}
