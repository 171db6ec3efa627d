package org.earmark.webapp;

import java.io.IOException;
import java.util.List;
import org.earmark.search.Hit;
import org.earmark.search.export.ExportFormat;

/**
 * The file formats in which hits can be exported.
 *
 * @deprecated Exports are in the {@code search} module, behind {@code earmark search --format} and
 *     the HTTP API.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public enum Export {
  CSV,
  VTT,
  AUDACITY,
  TEXTGRID,
  CLIPS;

  /** A hit to export. Its mark is {@code right}, {@code wrong} or empty. */
  public record Row(String query, Hit hit, String mark) {}

  /** Makes a file's bytes. */
  public interface Content {
    byte[] bytes() throws IOException;
  }

  /** One file of an export. */
  public record File(String name, Content content) {}

  public List<File> files(List<Row> rows) {
    return ExportFormat.valueOf(name())
        .files(
            rows.stream()
                .map(row -> new ExportFormat.Row(row.query(), row.hit(), row.mark()))
                .toList())
        .stream()
        .map(file -> new File(file.name(), file.content()::bytes))
        .toList();
  }
}
