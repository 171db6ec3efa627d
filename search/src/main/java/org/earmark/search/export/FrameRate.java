package org.earmark.search.export;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A frame rate of video.
 *
 * @param nominal the frames in one second of timecode
 * @param ntsc whether the true rate is 1000/1001 of that
 */
public record FrameRate(int nominal, boolean ntsc) {
  public static final FrameRate DEFAULT = new FrameRate(25, false);

  private static final List<FrameRate> ALL =
      List.of(
          new FrameRate(24, true),
          new FrameRate(24, false),
          DEFAULT,
          new FrameRate(30, true),
          new FrameRate(30, false),
          new FrameRate(50, false),
          new FrameRate(60, true),
          new FrameRate(60, false));

  /** The standard rate that a figure such as 29.97 stands for. */
  public static Optional<FrameRate> near(double perSecond) {
    return ALL.stream().filter(rate -> Math.abs(rate.perSecond() - perSecond) < 0.01).findFirst();
  }

  public static String names() {
    return ALL.stream()
        .map(
            rate ->
                String.format(Locale.ROOT, "%.3f", rate.perSecond()).replaceFirst("\\.?0+$", ""))
        .collect(Collectors.joining(", "));
  }

  double perSecond() {
    return ntsc ? nominal * 1000.0 / 1001 : nominal;
  }

  /** Non-drop-frame timecode. */
  String timecode(long frame) {
    long seconds = frame / nominal;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d:%02d",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        frame % nominal);
  }
}
