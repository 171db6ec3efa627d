package org.earmark.search.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.earmark.acoustics.Clips;
import org.earmark.search.Hit;

/** The formats for exporting hits, shared by the web page and the command line. */
public enum ExportFormat {
  CSV("csv", "text/csv; charset=utf-8"),
  VTT("vtt", "text/vtt; charset=utf-8"),
  AUDACITY("txt", "text/plain; charset=utf-8"),
  TEXTGRID("TextGrid", "text/plain; charset=utf-8"),
  CLIPS("wav", "audio/wav");

  private static final double CLIP_MARGIN_SECONDS = 1;
  private static final double MAX_CLIP_SECONDS = 600;

  /**
   * A hit to export.
   *
   * @param mark {@code right}, {@code wrong} or nothing
   */
  public record Row(String query, Hit hit, String mark) {}

  /** Makes a file's bytes, which for a clip takes time. */
  public interface Content {
    byte[] bytes() throws IOException;
  }

  /** One file of an export. Its name is safe, and no other file of the export has it. */
  public record File(String name, Content content) {}

  private final String suffix;
  private final String mediaType;

  ExportFormat(String suffix, String mediaType) {
    this.suffix = suffix;
    this.mediaType = mediaType;
  }

  /**
   * Returns one CSV table, a label file per recording, or a clip per hit, depending on the format.
   * Without hits there are no files.
   */
  public List<File> files(List<Row> rows) {
    Set<String> names = new HashSet<>();
    List<File> files = new ArrayList<>();
    for (List<Row> group : groups(rows)) {
      Hit first = group.get(0).hit();
      String stem = this == CSV ? "hits" : first.recording().name().replaceFirst("\\.[^./]*$", "");
      // The name must differ from the recording's, or a WebVTT export would be indexed as its
      // captions.
      String detail =
          this == CLIPS
              ? String.format(Locale.ROOT, " at %.2f", first.startSeconds())
              : this == CSV ? "" : " hits";
      String name =
          FileNames.free(stem + detail + "." + suffix, n -> !names.add(n.toLowerCase(Locale.ROOT)));
      files.add(new File(name, () -> bytes(group)));
    }
    return files;
  }

  public String mediaType() {
    return mediaType;
  }

  private List<List<Row>> groups(List<Row> rows) {
    if (this == CLIPS) {
      return rows.stream().map(List::of).toList();
    }
    Function<Row, String> file = row -> this == CSV ? "" : row.hit().recording().id();
    return List.copyOf(
        rows.stream()
            .collect(Collectors.groupingBy(file, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private byte[] bytes(List<Row> rows) throws IOException {
    Hit hit = rows.get(0).hit();
    List<Row> inTime =
        rows.stream().sorted(Comparator.comparingDouble(row -> row.hit().startSeconds())).toList();
    return switch (this) {
      case CSV -> HitFormats.csv(rows).getBytes(UTF_8);
      case VTT -> HitFormats.vtt(inTime).getBytes(UTF_8);
      case AUDACITY -> HitFormats.audacity(inTime).getBytes(UTF_8);
      case TEXTGRID -> TextGridWriter.of(inTime, hit.recording().seconds()).getBytes(UTF_8);
      case CLIPS ->
          Clips.wav(
              hit.recording().path(),
              hit.channel(),
              Math.max(hit.startSeconds() - CLIP_MARGIN_SECONDS, 0),
              Math.min(hit.endSeconds(), hit.startSeconds() + MAX_CLIP_SECONDS)
                  + CLIP_MARGIN_SECONDS);
    };
  }
}
