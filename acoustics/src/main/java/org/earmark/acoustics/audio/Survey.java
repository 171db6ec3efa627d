package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.earmark.acoustics.NotAudioException;
import org.earmark.acoustics.container.ByteWindow;
import org.earmark.acoustics.container.ClockJumps;
import org.earmark.acoustics.container.Part;
import org.earmark.acoustics.container.Parts;

/** Works out a file's timeline: finds its parts, and measures all but the last of them. */
final class Survey {
  /** A part's end is found by decoding about this much of it. */
  private static final double TAIL_SECONDS = 1;

  private static final int MEASURING_RATE = 48_000;

  /** Pictures that outlast the sound by less than this do not lengthen a part. */
  private static final double MIN_SILENT_SECONDS = 1;

  private final Path path;
  private final List<Timeline.Span> spans = new ArrayList<>();
  private final List<Integer> channels = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<IOException> failures = new ArrayList<>();
  private long bytesRead;

  /** Where the parts so far end, on the timeline and by the last one's clock. */
  private double end;

  private double clockEnd = Double.NaN;
  private boolean lastWasSilent;

  Survey(Path path) {
    this.path = path;
  }

  /** How much of the file had to be read, apart from headers. */
  long bytesRead() {
    return bytesRead;
  }

  Timeline run() throws IOException {
    List<Part> parts = parts();
    IOException noSound = null;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      try (var file = new MediaFile(path, part)) {
        noSound = noSound == null && file.tracks().isEmpty() ? file.whyNoSound() : noSound;
        add(file, part, i == parts.size() - 1);
      } catch (NotAudioException | DamagedHeaderException e) {
        failures.add(e);
        warnings.add(
            String.format(
                Locale.ROOT,
                "a part of %,d bytes was left out at %.1f seconds: %s",
                part.to() - part.from(),
                end,
                e.getMessage()));
      }
    }
    if (channels.isEmpty()) {
      throw noSound == null ? failures.get(0) : noSound;
    }
    if (spans.size() > 1 && !spans.get(0).part().format().equals("ogg")) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "it has %d parts that differ in clock or format, the second from %.1f seconds; times run on through them",
              spans.size(),
              spans.get(1).startSeconds()));
    }
    return new Timeline(path, List.copyOf(spans), List.copyOf(channels), List.copyOf(warnings));
  }

  private List<Part> parts() throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      if (channel.size() == 0) {
        throw new NotAudioException("the file is empty");
      }
      var file = new ByteWindow(channel::read, channel.size());
      List<Part> parts =
          Parts.of(file, Input.detect(path, channel::read, file.size()).format(), warnings::add);
      bytesRead += file.bytesRead();
      return parts;
    }
  }

  private void add(MediaFile file, Part part, boolean last) throws IOException {
    List<MediaFile.Track> tracks = file.tracks();
    for (int i = 0; i < tracks.size(); i++) {
      if (i == channels.size()) {
        channels.add(0);
      }
      channels.set(i, Math.max(channels.get(i), tracks.get(i).channels()));
    }
    warnings.addAll(file.warnings());
    // A track that was announced early begins the next part.
    if (last) {
      warnings.addAll(file.unsent());
    }
    long before = file.source().position();
    Timestamps timestamps = Timestamps.of(file, part);
    bytesRead += Math.max(file.source().position() - before, 0);
    double origin =
        file.video()
            .or(() -> tracks.stream().findFirst().map(t -> file.format().streams(t.stream())))
            .map(stream -> StreamTimes.origin(file, stream))
            .orElse(Double.NaN);
    var span = new Timeline.Span(part, end + gapBefore(file, origin), timestamps);
    spans.add(span);
    if (!last) {
      double seconds = length(file, span);
      end = span.startSeconds() + seconds;
      clockEnd = origin + seconds;
      lastWasSilent = tracks.isEmpty();
    }
  }

  /** Where a broadcast only changes its streams, its clock runs on, and a short gap is kept. */
  private double gapBefore(MediaFile file, double origin) {
    double gap = origin - clockEnd;
    boolean runsOn =
        MediaFile.isBroadcast(file.formatName()) && Math.abs(gap) <= ClockJumps.MAX_GAP_SECONDS;
    // Sound is stored later than its pictures, so it may begin before those of a silent part end.
    boolean mayOverlap =
        lastWasSilent
            && gap > -MIN_SILENT_SECONDS
            && end + gap >= spans.get(spans.size() - 1).startSeconds();
    return runsOn && (gap > 0 || mayOverlap) ? gap : 0;
  }

  private double length(MediaFile file, Timeline.Span span) throws IOException {
    double sound = 0;
    for (int i = 0; i < file.tracks().size(); i++) {
      AVStream stream = file.format().streams(file.tracks().get(i).stream());
      var setting =
          new AudioDecoder.Setting(
              MEASURING_RATE, file.tracks().get(i).channels(), span.timestamps(), 0);
      var reader = new PartReader(path, span.part(), i, setting, new Damage());
      sound =
          Math.max(
              sound,
              reader.run(
                  StreamTimes.estimatedLength(file, stream) - TAIL_SECONDS,
                  (position, samples) -> true));
    }
    double pictures =
        file.video().map(stream -> StreamTimes.estimatedLength(file, stream)).orElse(0.0);
    return file.tracks().isEmpty() || pictures > sound + MIN_SILENT_SECONDS ? pictures : sound;
  }
}
