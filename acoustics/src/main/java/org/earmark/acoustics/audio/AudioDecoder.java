package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one track of a stream or of a part of a file, as interleaved samples.
 *
 * <p>Time is kept by counting samples, and the count is held to the timestamps, by which a seek
 * finds its place. Silence is put where sound is missing, so that a late start or a damaged stretch
 * does not shift the words after it, and sound that overlaps earlier sound is dropped.
 */
public final class AudioDecoder implements AutoCloseable {

  /** More than this is a broken timestamp, for which no sound is dropped. */
  private static final double MAX_OVERLAP_SECONDS = 10;

  /** After a seek, the count starts this long before the wanted time, so that filters settle. */
  private static final double SETTLING_SECONDS = 0.25;

  /** Single timestamps can be a part of a frame out, as in Vorbis, so a seek goes by several. */
  private static final int COMPARED_TIMESTAMPS = 15;

  private static final double MAX_DECLARED_SECONDS = 24 * 3600;

  public interface Sink {
    /** Takes the samples that begin at a position, and says whether to go on. */
    boolean accept(long position, float[] interleaved) throws IOException;
  }

  /**
   * What the samples are converted to, and what they are timed by.
   *
   * @param startSeconds where the part begins in its file, for the times in warnings
   */
  record Setting(int rate, int channels, Timestamps timestamps, double startSeconds) {}

  private final Setting setting;
  private final Damage damage;
  private final FrameDecoder frames;

  /** The header vouches for a gap of any length up to this time. */
  private final double declaredEnd;

  private @Nullable Resampler resampler;

  /** Samples a channel so far. */
  private long position;

  /** Samples a channel that are still to be dropped. */
  private long overlap;

  /** The frame that a seek has decoded and that is yet to be passed on. */
  private @Nullable AVFrame pending;

  /** Where a seek has landed. */
  private double startSeconds;

  private boolean wanted = true;

  /** Decodes a stream. */
  public AudioDecoder(MediaFile file, MediaFile.Track track, int rate) throws IOException {
    this(file, track, new Setting(rate, track.channels(), Timestamps.ROUGH, 0), new Damage());
  }

  AudioDecoder(MediaFile file, MediaFile.Track track, Setting setting, Damage damage)
      throws IOException {
    this.setting = setting;
    this.damage = damage;
    declaredEnd =
        setting.timestamps() == Timestamps.ROUNDED
            ? Math.min(file.format().duration() / (double) AV_TIME_BASE, MAX_DECLARED_SECONDS)
            : 0;
    frames =
        new FrameDecoder(
            file, file.format().streams(track.stream()), cause -> damage.error(now(), cause));
  }

  /**
   * Skips to just before a time, and says whether that worked. If not, the decoder is of no use.
   *
   * @param preRollSeconds how much earlier to start decoding, since lossy decoders need earlier
   *     frames and the first timestamps after a seek may be wrong
   */
  boolean seek(double seconds, double preRollSeconds) throws IOException {
    double countFrom = seconds - SETTLING_SECONDS;
    if (!frames.seek(seconds - preRollSeconds)) {
      return false;
    }
    FrameClock clock = frames.clock();
    // When the first frame started, by each of the last few timestamps and the count of samples.
    Deque<Double> estimates = new ArrayDeque<>();
    double counted = 0;
    boolean early = false;
    while ((pending = frames.next()) != null && !(clock.endSeconds() > countFrom)) {
      if (!Double.isNaN(clock.seconds())) {
        early = true;
        estimates.add(clock.seconds() - counted);
        counted += clock.endSeconds() - clock.seconds();
      }
      if (estimates.size() > COMPARED_TIMESTAMPS) {
        estimates.remove();
      }
    }
    double start = pending == null ? clock.endSeconds() : clock.seconds();
    if (early) {
      double median = counted + estimates.stream().sorted().toList().get(estimates.size() / 2);
      start = Math.abs(median - start) <= setting.timestamps().toleranceSeconds ? median : start;
    }
    startSeconds = start;
    position = Math.round(start * setting.rate());
    return early;
  }

  /** Feeds the sink until the track ends or the sink returns false. A track without sound fails. */
  public void run(Sink sink) throws IOException {
    feed(sink);
    Optional<IOException> failure = damage.failure();
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** As {@link #run}, but says whether there was any sound. */
  boolean feed(Sink sink) throws IOException {
    for (AVFrame frame = pending == null ? frames.next() : pending;
        frame != null;
        frame = wanted ? frames.next() : null) {
      Resampler.Shape shape = Resampler.Shape.of(frame);
      boolean first = resampler == null && position == 0;
      Resampler current;
      try {
        current = resamplerFor(shape, sink);
      } catch (DamagedHeaderException e) {
        damage.error(now(), String.valueOf(e.getMessage()));
        continue;
      }
      damage.sound();
      followTimestamp(first, current.heldSamples(), sink);
      emit(withoutOverlap(current.convert(frame)), sink);
    }
    if (resampler != null) {
      emit(resampler.convert(null), sink);
    }
    return position > 0 || resampler != null;
  }

  /** How far the decoding has come. */
  double seconds() {
    return position / (double) setting.rate();
  }

  private double now() {
    return setting.startSeconds() + seconds();
  }

  private Resampler resamplerFor(Resampler.Shape shape, Sink sink) throws IOException {
    Resampler old = resampler;
    if (old != null && old.input().equals(shape)) {
      return old;
    }
    var current = new Resampler(shape, setting.rate(), setting.channels());
    resampler = current;
    if (old == null) {
      position = current.startAt(startSeconds);
    } else {
      try (old) {
        emit(old.convert(null), sink);
      }
    }
    return current;
  }

  private void followTimestamp(boolean first, long held, Sink sink) throws IOException {
    if (Double.isNaN(frames.clock().seconds())) {
      return;
    }
    Timestamps timestamps = setting.timestamps();
    long stamped = Math.round(frames.clock().seconds() * setting.rate()) - held;
    double gap = (stamped - position) / (double) setting.rate();
    boolean farAhead = gap >= Timestamps.MAX_GAP_SECONDS && frames.clock().seconds() > declaredEnd;
    if (farAhead || gap < -MAX_OVERLAP_SECONDS) {
      if (timestamps != Timestamps.UNUSABLE) {
        damage.jump(now());
      }
    } else if (gap > (first ? 0 : timestamps.toleranceSeconds)) {
      if (!first) {
        damage.gap(now(), gap);
      }
      while (wanted && position < stamped) {
        emit(
            new float[(int) Math.min(stamped - position, setting.rate()) * setting.channels()],
            sink);
      }
      overlap = 0;
    } else if (timestamps.overruleTheCount()
        && (overlap > 0 || -gap > timestamps.toleranceSeconds)) {
      overlap = Math.max(position - stamped, 0);
    }
  }

  private float[] withoutOverlap(float[] samples) {
    int dropped = (int) Math.min(overlap, samples.length / setting.channels());
    if (dropped == 0) {
      return samples;
    }
    overlap -= dropped;
    damage.overlap(now(), dropped / (double) setting.rate());
    return Arrays.copyOfRange(samples, dropped * setting.channels(), samples.length);
  }

  private void emit(float[] samples, Sink sink) throws IOException {
    if (wanted) {
      wanted = sink.accept(position, samples);
      position += samples.length / setting.channels();
    }
  }

  @Override
  public void close() {
    if (resampler != null) {
      resampler.close();
    }
    frames.close();
  }
}
