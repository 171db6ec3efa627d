package org.earmark.search.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Locale;
import java.util.Optional;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.PassageCollection;
import org.earmark.indexer.annotation.Place;

/**
 * A passage of a collection, with where it comes from.
 *
 * @param recording empty if it has been removed from the index
 * @param server the address of the page that links lead to, without a slash at its end
 */
public record Citation(PassageCollection.Item item, Optional<Recording> recording, String server) {
  /** A recording's title from its metadata, or else its name. */
  public static String title(Recording recording) {
    String title = recording.metadata().getOrDefault("title", "");
    return title.isBlank() ? recording.name() : title;
  }

  /** A recording's date as its metadata writes it, or empty. */
  public static String date(Recording recording) {
    return recording.dateText().orElse("");
  }

  String title() {
    return recording.map(Citation::title).orElse(place().recording());
  }

  String date() {
    return recording.map(Citation::date).orElse("");
  }

  Place place() {
    return item.place();
  }

  /** Such as "Harbour news, 1974-05-02 (box-4/tape-12.wav), 00:12:03–00:12:09". */
  String source() {
    String name = place().recording();
    return BidiText.isolate(title())
        + (date().isEmpty() ? "" : ", " + date())
        + (title().equals(name) ? "" : " (" + BidiText.isolate(name) + ")")
        + (recording.map(Recording::channels).orElse(1) > 1 ? ", channel " + place().channel() : "")
        + ", "
        + clock(Math.floor(place().start()))
        + "–"
        + clock(Math.ceil(place().end()));
  }

  /** The address of the passage on the recording's page. */
  String link() {
    return String.format(
        Locale.ROOT,
        "%s/?recording=%s&t=%.2f&end=%.2f%s",
        server,
        URLEncoder.encode(place().recordingId(), UTF_8),
        place().start(),
        place().end(),
        place().channel() == 0 ? "" : "&channel=" + place().channel());
  }

  private static String clock(double seconds) {
    return HitFormats.time(seconds).replaceFirst("\\..*", "");
  }
}
