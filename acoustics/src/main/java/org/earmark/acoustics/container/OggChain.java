package org.earmark.acoustics.container;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the links of a chained Ogg file (RFC 3533). Each begins with its streams' first pages. */
final class OggChain {
  private static final String PAGE = "OggS\0";
  private static final int FIRST_PAGE = 2;
  private static final int MAX_FLAGS = 7;

  /** An hour at the lowest usual sample rate. No page holds that much. */
  private static final long MAX_GRANULE_STEP = 3600L * 8000;

  private OggChain() {}

  /** Pages are searched for, not stepped through, since a link may break off within a page. */
  static List<Part> links(ByteWindow file) throws IOException {
    List<Part> links = new ArrayList<>();
    Map<Long, Long> granules = new HashMap<>();
    long from = 0;
    boolean pastFirstPages = false;
    boolean steady = true;
    for (long at = file.find(PAGE, 0); at < file.size(); at = file.find(PAGE, at + 1)) {
      int flags = file.at(at + 5);
      if (flags > MAX_FLAGS) {
        continue;
      }
      boolean first = (flags & FIRST_PAGE) != 0;
      if (first && pastFirstPages) {
        links.add(new Part(from, at, "ogg", steady));
        from = at;
        steady = true;
        granules.clear();
      }
      pastFirstPages = !first;
      long granule = file.number(at + 6, 8, ByteOrder.LITTLE_ENDIAN);
      if (granule > 0) {
        Long before = granules.put(file.bigEndian(at + 14, 4), granule);
        steady &= before == null || (granule >= before && granule - before < MAX_GRANULE_STEP);
      }
    }
    links.add(new Part(from, file.size(), "ogg", steady));
    return links;
  }
}
