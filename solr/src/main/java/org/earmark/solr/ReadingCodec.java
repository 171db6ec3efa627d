package org.earmark.solr;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.QueryException;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.search.reading.Completion;
import org.earmark.search.reading.RecordingReader;
import org.earmark.spotter.FrameSpan;

/**
 * The shards' side of the operations that a recording's page and the library read, and the client's
 * decoding of their items.
 */
final class ReadingCodec {
  static final String PASSAGES = "passages";
  static final String WAVEFORM = "waveform";
  static final String COMPLETIONS = "completions";
  static final String PAGE = "page";

  private static final ObjectMapper JSON = new ObjectMapper();

  /** A shard's part of a {@link RecordingPage}, with its recordings packed. */
  record PackedPage(
      List<String> recordings,
      int total,
      double seconds,
      double transcribed,
      List<String> warnings,
      Set<String> fields) {}

  private ReadingCodec() {}

  /**
   * Runs an operation on one shard.
   *
   * @param given returns a required parameter
   * @throws QueryException if there is no such operation
   */
  static List<String> items(String operation, UnaryOperator<String> given, Snapshot shard)
      throws IOException {

    ToIntFunction<String> number = name -> number(name, given.apply(name));
    return switch (operation) {
      case PASSAGES ->
          new RecordingReader(shard, given.apply("recording"))
              .passages().stream().map(ReadingCodec::pack).toList();
      case WAVEFORM -> {
        int[][] levels =
            new RecordingReader(shard, given.apply("recording"))
                .waveform(
                    number.applyAsInt("channels"),
                    new FrameSpan(number.applyAsInt("from"), number.applyAsInt("to")),
                    number.applyAsInt("points"));
        // Only the shard that holds the recording has anything to draw.
        yield Stream.of(levels).flatMapToInt(Arrays::stream).anyMatch(level -> level > 0)
            ? List.of(JSON.writeValueAsString(levels))
            : List.of();
      }
      case COMPLETIONS ->
          Completion.of(
                  shard.searcher().getIndexReader(),
                  given.apply("prefix"),
                  number.applyAsInt("words"))
              .stream()
              .map(word -> word.count() + " " + word.word())
              .toList();
      case PAGE ->
          List.of(
              pack(
                  JSON.readValue(given.apply(PAGE), RecordingQuery.class)
                      .inShard(shard.searcher())));
      default -> throw new QueryException("there is no such question as '" + operation + "'");
    };
  }

  static String pack(RecordingQuery query) throws IOException {
    return JSON.writeValueAsString(query);
  }

  static TranscriptPassage passage(String item) throws IOException {
    String[] parts = item.split(" ", -1);
    return new TranscriptPassage(
        Integer.parseInt(parts[0]),
        new FrameSpan(Integer.parseInt(parts[1]), Integer.parseInt(parts[2])),
        UtteranceText.of(new BytesRef(Base64.getDecoder().decode(parts[3]))));
  }

  static int[][] waveform(String item) throws IOException {
    return JSON.readValue(item, int[][].class);
  }

  static Completion completion(String item) {
    String[] parts = item.split(" ", 2);
    return new Completion(parts[1], Integer.parseInt(parts[0]));
  }

  static RecordingPage page(String item) throws IOException {
    PackedPage page = JSON.readValue(item, PackedPage.class);
    List<Recording> recordings = new ArrayList<>();
    for (String packed : page.recordings) {
      recordings.add(DocumentCodec.recording(packed));
    }
    return new RecordingPage(
        recordings, page.total, page.seconds, page.transcribed, page.warnings, page.fields);
  }

  private static String pack(TranscriptPassage passage) {
    return passage.channel()
        + " "
        + passage.span().start()
        + " "
        + passage.span().end()
        + " "
        + Base64.getEncoder().encodeToString(BytesRef.deepCopyOf(passage.text().toBytes()).bytes);
  }

  private static String pack(RecordingPage page) throws IOException {
    List<String> recordings = new ArrayList<>();
    for (Recording recording : page.recordings()) {
      recordings.add(DocumentCodec.pack(recording));
    }
    return JSON.writeValueAsString(
        new PackedPage(
            recordings,
            page.total(),
            page.seconds(),
            page.transcribedSeconds(),
            page.warnings(),
            page.fields()));
  }

  private static int number(String name, String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new QueryException(name + " must be a whole number, not '" + text + "'");
    }
    return Integer.parseInt(text);
  }
}
