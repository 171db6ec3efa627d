package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.file.Path;
import org.earmark.acoustics.container.Part;

/** Decodes one track of one part of a file, from any time. */
final class PartReader {
  private static final double PRE_ROLL_SECONDS = 2;

  /** Some formats seek late. Each new try starts this many times as far back. */
  static final int BACK_OFF = 8;

  private final Path path;
  private final Part part;
  private final int track;
  private final AudioDecoder.Setting setting;
  private final Damage damage;
  private long bytesRead;

  /** Reads the track with this place among the part's sound tracks. */
  PartReader(Path path, Part part, int track, AudioDecoder.Setting setting, Damage damage) {
    this.path = path;
    this.part = part;
    this.track = track;
    this.setting = setting;
    this.damage = damage;
  }

  /**
   * Feeds the sink from a time in the part or from before it, and returns the time that it reached.
   * That is zero if the part lacks the track or its sound.
   */
  double run(double fromSeconds, AudioDecoder.Sink sink) throws IOException {
    for (double preRoll = PRE_ROLL_SECONDS; ; preRoll *= BACK_OFF) {
      boolean seeks = fromSeconds > preRoll && setting.timestamps() != Timestamps.UNUSABLE;
      try (var file = new MediaFile(path, part)) {
        if (track >= file.tracks().size()) {
          return 0;
        }
        MediaFile.Track sound = file.tracks().get(track);
        try (var decoder = new AudioDecoder(file, sound, setting, damage)) {
          if (seeks && !decoder.seek(fromSeconds, preRoll)) {
            continue;
          }
          if (decoder.feed(
              (position, samples) -> {
                bytesRead = file.source().position();
                return sink.accept(position, samples);
              })) {
            damage.length(
                setting.startSeconds(), decoder.seconds(), StreamTimes.declaredLength(file, sound));
          }
          return decoder.seconds();
        } catch (DamagedHeaderException e) {
          // The other parts and tracks are still read.
          damage.error(setting.startSeconds(), String.valueOf(e.getMessage()));
          return 0;
        }
      }
    }
  }

  /** How far into the whole file the reading has come. */
  long filePosition() {
    return Math.min(part.from() + bytesRead, part.to());
  }
}
