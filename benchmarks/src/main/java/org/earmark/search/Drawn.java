package org.earmark.search;

import java.util.List;
import org.earmark.spotter.Examples;

/** Opens this package to the benchmarks, which train many times on one draw of keywords. */
public final class Drawn {
  private Drawn() {}

  public static List<Examples> keywords(SpotterFitting fitting) {
    return fitting.keywords();
  }
}
