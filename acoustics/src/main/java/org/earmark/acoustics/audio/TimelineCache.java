package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.earmark.acoustics.checkpoint.ModelCache;
import org.earmark.acoustics.checkpoint.Sha256;
import org.earmark.acoustics.container.Part;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the timelines that took some work, so that a clip need not read the whole file. Those that
 * took much work are also saved, for other processes. A lost entry costs only time.
 */
final class TimelineCache {
  static final TimelineCache SHARED =
      new TimelineCache(
          () -> new ModelCache(System.getenv()).root().resolve("timelines"), 32L << 20);

  /** Change this whenever a file could get another timeline than before. */
  private static final int VERSION = 1;

  private static final int MAX_SPANS_IN_MEMORY = 100_000;
  private static final int MANY_SPANS = 20;

  /** A file that was modified more recently might be modified again within its clock's tick. */
  private static final Duration SETTLED = Duration.ofMillis(50);

  private final Supplier<Path> folder;
  private final long minSavedBytes;
  private final Cache<String, Timeline> memory =
      Caffeine.newBuilder()
          .maximumWeight(MAX_SPANS_IN_MEMORY)
          .<String, Timeline>weigher((key, timeline) -> MANY_SPANS + timeline.spans().size())
          .build();

  /** Saves a timeline in the folder if its survey read at least so many bytes. */
  TimelineCache(Supplier<Path> folder, long minSavedBytes) {
    this.folder = folder;
    this.minSavedBytes = minSavedBytes;
  }

  Timeline get(Path path) throws IOException {
    Path real = path.toRealPath();
    BasicFileAttributes file = Files.readAttributes(real, BasicFileAttributes.class);
    String version = VERSION + " " + file.size() + " " + file.lastModifiedTime();
    String key = real.toUri() + " " + version;
    Timeline timeline = memory.getIfPresent(key);
    if (timeline != null) {
      return timeline;
    }
    boolean settled =
        Duration.between(file.lastModifiedTime().toInstant(), Instant.now())
                .abs()
                .compareTo(SETTLED)
            > 0;
    Path saved = folder.get().resolve(Sha256.of(real.toUri().toString().getBytes(UTF_8)));
    timeline = load(saved, version, real);
    if (timeline == null) {
      var survey = new Survey(real);
      timeline = survey.run();
      if (settled
          && (survey.bytesRead() >= minSavedBytes || timeline.spans().size() >= MANY_SPANS)) {
        save(saved, version, timeline);
      }
    }
    if (settled) {
      memory.put(key, timeline);
    }
    return timeline;
  }

  private static @Nullable Timeline load(Path saved, String version, Path recording) {
    try (var checked =
            new CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(saved)), new CRC32());
        var in = new DataInputStream(checked)) {
      if (!in.readUTF().equals(version)) {
        return null;
      }
      List<Timeline.Span> spans = new ArrayList<>();
      for (int n = in.readInt(); n > 0; n--) {
        var part = new Part(in.readLong(), in.readLong(), in.readUTF(), in.readBoolean());
        spans.add(new Timeline.Span(part, in.readDouble(), Timestamps.valueOf(in.readUTF())));
      }
      List<Integer> channels = new ArrayList<>();
      for (int n = in.readInt(); n > 0; n--) {
        channels.add(in.readInt());
      }
      List<String> warnings = new ArrayList<>();
      for (int n = in.readInt(); n > 0; n--) {
        warnings.add(in.readUTF());
      }
      return checked.getChecksum().getValue() == in.readLong()
          ? new Timeline(
              recording, List.copyOf(spans), List.copyOf(channels), List.copyOf(warnings))
          : null;
    } catch (IOException | IllegalArgumentException e) {
      // It is missing, damaged or still being written, so the file is surveyed again.
      return null;
    }
  }

  private static void save(Path saved, String version, Timeline timeline) {
    try {
      Files.createDirectories(saved.toAbsolutePath().getParent());
      try (var checked =
              new CheckedOutputStream(
                  new BufferedOutputStream(Files.newOutputStream(saved)), new CRC32());
          var out = new DataOutputStream(checked)) {
        out.writeUTF(version);
        write(timeline, out);
        out.writeLong(checked.getChecksum().getValue());
      }
    } catch (IOException e) {
      // Without a folder that can be written to, each process surveys the file once.
    }
  }

  private static void write(Timeline timeline, DataOutputStream out) throws IOException {
    out.writeInt(timeline.spans().size());
    for (Timeline.Span span : timeline.spans()) {
      out.writeLong(span.part().from());
      out.writeLong(span.part().to());
      out.writeUTF(span.part().format());
      out.writeBoolean(span.part().clockChecked());
      out.writeDouble(span.startSeconds());
      out.writeUTF(span.timestamps().name());
    }
    out.writeInt(timeline.channels().size());
    for (int channels : timeline.channels()) {
      out.writeInt(channels);
    }
    out.writeInt(timeline.warnings().size());
    for (String warning : timeline.warnings()) {
      out.writeUTF(warning);
    }
  }
}
