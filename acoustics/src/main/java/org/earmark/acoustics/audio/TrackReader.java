package org.earmark.acoustics.audio;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decodes one track of a recording along its {@link Timeline}, as interleaved samples. */
public final class TrackReader {
  private final Timeline timeline;
  private final MediaFile.Track track;
  private final int rate;
  private final Damage damage = new Damage();
  private @Nullable PartReader reader;

  /** The position of the next sample for the sink. */
  private long position;

  private boolean wanted = true;

  /** Reads one of the timeline's {@link Timeline#tracks tracks}, once. */
  public TrackReader(Timeline timeline, MediaFile.Track track, int rate) {
    this.timeline = timeline;
    this.track = track;
    this.rate = rate;
  }

  /**
   * Feeds the sink from a time on, without gaps, until the track ends or the sink returns false.
   */
  public void run(double fromSeconds, AudioDecoder.Sink sink) throws IOException {
    position = Math.round(fromSeconds * rate);
    List<Timeline.Span> spans = timeline.spans();
    for (int i = timeline.spanAt(fromSeconds); wanted && i < spans.size(); i++) {
      Timeline.Span span = spans.get(i);
      long start = Math.round(span.startSeconds() * rate);
      long end =
          i + 1 < spans.size()
              ? Math.round(spans.get(i + 1).startSeconds() * rate)
              : Long.MAX_VALUE;
      var setting =
          new AudioDecoder.Setting(rate, track.channels(), span.timestamps(), span.startSeconds());
      var part = new PartReader(timeline.path(), span.part(), track.stream(), setting, damage);
      reader = part;
      part.run(
          fromSeconds - span.startSeconds(), (at, samples) -> pass(start + at, samples, end, sink));
    }
  }

  /** Passes on the samples that are new and that lie before the part's end. */
  private boolean pass(long first, float[] samples, long end, AudioDecoder.Sink sink)
      throws IOException {
    int channels = track.channels();
    while (wanted && position < Math.min(first, end)) {
      emit(new float[(int) Math.min(Math.min(first, end) - position, rate) * channels], sink);
    }
    long last = first + samples.length / channels;
    if (last > end) {
      damage.overlap(end / (double) rate, (last - Math.max(first, end)) / (double) rate);
    }
    long count = Math.min(last, end) - position;
    if (wanted && count > 0) {
      int from = (int) (position - first) * channels;
      emit(
          count * channels == samples.length
              ? samples
              : Arrays.copyOfRange(samples, from, from + (int) count * channels),
          sink);
    }
    return wanted;
  }

  private void emit(float[] samples, AudioDecoder.Sink sink) throws IOException {
    wanted = sink.accept(position, samples);
    position += samples.length / track.channels();
  }

  /** How far the reading has come. */
  public double seconds() {
    return position / (double) rate;
  }

  public double shareRead() {
    List<Timeline.Span> spans = timeline.spans();
    return reader == null
        ? 0
        : reader.filePosition() / (double) spans.get(spans.size() - 1).part().to();
  }

  /** After a run: why the track gave no sound, if it gave none. */
  public Optional<IOException> failure() {
    return damage.failure();
  }

  /** After a whole run: what was wrong with a track that could be read all the same. */
  public List<String> warnings() {
    return damage.warnings();
  }
}
