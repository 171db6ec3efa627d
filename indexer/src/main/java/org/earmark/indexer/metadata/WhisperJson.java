package org.earmark.indexer.metadata;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.earmark.indexer.Captions;
import org.earmark.language.files.TextFiles;
import org.earmark.language.transcript.WrittenText;

/** Reads the segments of a transcript as Whisper, WhisperX and whisper.cpp write it. */
public final class WhisperJson {
  /** Longer than any recording, and short enough to count in frames. */
  private static final double MAX_SECONDS = 1e7;

  private WhisperJson() {}

  /**
   * Empty if the file is JSON of another kind. Word times are not read, since Earmark aligns the
   * words itself. A segment with bad times is left out with a warning.
   */
  public static Optional<Captions> read(Path file, Charset codePage, Consumer<String> warnings)
      throws IOException {
    JsonNode json;
    try {
      // Python writes NaN and Infinity, as in a segment's log-probability.
      json =
          JsonMapper.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .build()
              .readTree(TextFiles.read(file, codePage));
    } catch (JsonProcessingException e) {
      throw new IOException(file + " is not JSON: " + e.getOriginalMessage(), e);
    }
    boolean cpp = json.path("transcription").isArray();
    JsonNode segments = json.path(cpp ? "transcription" : "segments");
    if (!segments.isArray() || segments.findValue("text") == null) {
      return Optional.empty();
    }
    List<WrittenText.Cue> cues = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (int n = 0; n < segments.size(); n++) {
      JsonNode segment = segments.get(n);
      double start =
          cpp
              ? segment.at("/offsets/from").asDouble(Double.NaN) / 1000
              : segment.path("start").asDouble(Double.NaN);
      double end =
          cpp
              ? segment.at("/offsets/to").asDouble(Double.NaN) / 1000
              : segment.path("end").asDouble(Double.NaN);
      String text = WrittenText.withoutNotes(segment.path("text").asText(""));
      if (!(start >= 0 && end >= start && end < MAX_SECONDS)) {
        problems.add("segment " + (n + 1) + " lacks a start and an end in order");
      } else if (!text.isEmpty()) {
        cues.add(new WrittenText.Cue(start, end, text));
      }
    }
    return Optional.of(
        cues.isEmpty() && problems.isEmpty()
            ? Captions.NONE
            : CaptionReader.of(file, cues, problems, warnings));
  }
}
