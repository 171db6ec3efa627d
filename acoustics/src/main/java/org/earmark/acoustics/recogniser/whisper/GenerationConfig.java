package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.checkpoint.JsonObject;

/**
 * The special tokens for transcribing one language without timestamps, from {@code
 * generation_config.json}.
 *
 * @param endOfText the last token that may be chosen: those before it are text
 * @param suppressed never chosen
 * @param suppressedAtStart not chosen as the first token
 */
public record GenerationConfig(
    List<Integer> prompt,
    int endOfText,
    List<Integer> suppressed,
    List<Integer> suppressedAtStart) {

  /**
   * Reads the file for a language.
   *
   * @param language Whisper's code for it, such as "en"
   */
  public static GenerationConfig read(Path file, String language, WhisperConfig config)
      throws IOException {
    JsonObject json = JsonObject.read(file);
    List<Integer> prompt = new ArrayList<>(List.of(json.integer("decoder_start_token_id")));
    if (json.isTrue("is_multilingual")
        || (!json.has("is_multilingual") && json.has("lang_to_id"))) {
      prompt.add(json.object("lang_to_id").integer("<|" + language + "|>"));
      prompt.add(json.object("task_to_id").integer("transcribe"));
    } else if (!language.equals("en")) {
      throw new IOException(file + " is of a model for English alone, not for " + language);
    }
    prompt.add(json.integer("no_timestamps_token_id"));
    int endOfText = json.integer("eos_token_id");
    for (int token : prompt) {
      if (endOfText < 0 || token <= endOfText || token >= config.vocabularySize()) {
        throw new IOException(
            "%s names the special token %d, which is not between the end of text, %d, and the"
                    .formatted(file, token, endOfText)
                + " vocabulary's size, "
                + config.vocabularySize());
      }
    }
    return new GenerationConfig(
        List.copyOf(prompt),
        endOfText,
        tokens(json, "suppress_tokens", endOfText),
        tokens(json, "begin_suppress_tokens", endOfText));
  }

  private static List<Integer> tokens(JsonObject json, String key, int last) throws IOException {
    return Arrays.stream(json.has(key) ? json.longs(key) : new long[0])
        .filter(token -> token >= 0 && token <= last)
        .mapToObj(token -> (int) token)
        .toList();
  }
}
