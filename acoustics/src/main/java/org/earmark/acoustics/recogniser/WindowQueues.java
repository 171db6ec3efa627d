package org.earmark.acoustics.recogniser;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Keeps speech of different languages in different windows, since a window is decoded in one.
 * Speech whose language is still to be found has a queue of its own.
 */
final class WindowQueues {
  /** A language's window goes half full once this many others have gone, so that its jobs end. */
  private static final int MAX_WAIT_WINDOWS = 6;

  private static final String UNKNOWN = "";

  private static final class Lane {
    final WindowPacker packer = new WindowPacker();
    int waitedWindows;
  }

  /** By language. None is empty. */
  private final Map<String, Lane> lanes = new LinkedHashMap<>();

  /** The language that the unknown speech is likely to be in, or unknown. */
  private String expected = UNKNOWN;

  /** Notes the language that was last found in unknown speech, or that there were several. */
  void expect(Optional<String> language) {
    expected = language.orElse(UNKNOWN);
  }

  /** A retry joins the unknown speech if that is likely to be of its language, to fill a window. */
  void add(Segment segment) {
    String language = segment.language().orElse(UNKNOWN);
    boolean joins = segment.isRetry() && language.equals(expected) && !lanes.containsKey(language);
    lanes.computeIfAbsent(joins ? UNKNOWN : language, absent -> new Lane()).packer.add(segment);
  }

  /** A window that is full or has waited long, or else one from a packer that may be flushed. */
  Optional<Window> next(Predicate<WindowPacker> mayFlush) {
    Optional<Lane> ready =
        lanes.values().stream()
            .filter(
                lane ->
                    lane.packer.canFillWindow()
                        || lane.waitedWindows >= MAX_WAIT_WINDOWS
                        || mayFlush.test(lane.packer))
            .max(Comparator.comparingInt(lane -> lane.waitedWindows));
    if (ready.isEmpty()) {
      return Optional.empty();
    }
    Window window = ready.get().packer.next();
    lanes.values().forEach(lane -> lane.waitedWindows++);
    ready.get().waitedWindows = 0;
    lanes.values().removeIf(lane -> lane.packer.isEmpty());
    return Optional.of(window);
  }
}
