package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.earmark.acoustics.checkpoint.JsonObject;
import org.earmark.language.analysis.Languages;

/**
 * The special tokens for transcribing without timestamps, from {@code generation_config.json}.
 *
 * @param prompt for English
 * @param languages each code's token. Empty for a model of English alone
 * @param endOfText the last token that may be chosen: those before it are text
 * @param suppressed never chosen
 * @param suppressedAtStart not chosen as the first token
 * @param alignmentHeads the cross-attention heads that follow the time of the text
 */
public record GenerationConfig(
    List<Integer> prompt,
    SortedMap<String, Integer> languages,
    int endOfText,
    List<Integer> suppressed,
    List<Integer> suppressedAtStart,
    List<Head> alignmentHeads) {

  /** An attention head of the decoder. Both numbers count from zero. */
  public record Head(int layer, int head) {}

  public static GenerationConfig read(Path file, WhisperConfig config) throws IOException {
    JsonObject json = JsonObject.read(file);
    List<Integer> prompt = new ArrayList<>(List.of(json.integer("decoder_start_token_id")));
    SortedMap<String, Integer> languages = new TreeMap<>();
    if (json.isTrue("is_multilingual")
        || (!json.has("is_multilingual") && json.has("lang_to_id"))) {
      JsonObject tokens = json.object("lang_to_id");
      for (String key : tokens.keys()) {
        languages.put(key.replaceAll("[<|>]", ""), tokens.integer(key));
      }
      prompt.add(tokens.integer("<|en|>"));
      prompt.add(json.object("task_to_id").integer("transcribe"));
    }
    prompt.add(json.integer("no_timestamps_token_id"));
    int endOfText = json.integer("eos_token_id");
    for (int token : Stream.concat(prompt.stream(), languages.values().stream()).toList()) {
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
        Collections.unmodifiableSortedMap(languages),
        endOfText,
        tokens(json, "suppress_tokens", endOfText),
        tokens(json, "begin_suppress_tokens", endOfText),
        alignmentHeads(json, config.decoder()));
  }

  /** The codes of the languages that the model transcribes, sorted. */
  public List<String> codes() {
    return languages.isEmpty() ? List.of(Languages.ENGLISH) : List.copyOf(languages.keySet());
  }

  /** The prompt for one of the {@link #codes}. */
  List<Integer> prompt(String language) {
    if (language.equals(Languages.ENGLISH)) {
      return prompt;
    }
    Integer token = languages.get(language);
    if (token == null) {
      throw new IllegalArgumentException("the model does not know the language " + language);
    }
    List<Integer> own = new ArrayList<>(prompt);
    own.set(1, token);
    return own;
  }

  /**
   * A distilled model may list heads that only its teacher has. Without any, those of the upper
   * half of the layers serve, as they do in OpenAI's code.
   */
  private static List<Head> alignmentHeads(JsonObject json, WhisperConfig.Stack decoder)
      throws IOException {
    List<long[]> pairs = json.has("alignment_heads") ? json.rows("alignment_heads") : List.of();
    List<Head> listed = new ArrayList<>();
    List<Head> upper = new ArrayList<>();
    for (int layer = 0; layer < decoder.layers(); layer++) {
      for (int head = 0; head < decoder.heads(); head++) {
        long[] own = {layer, head};
        if (pairs.stream().anyMatch(pair -> Arrays.equals(pair, own))) {
          listed.add(new Head(layer, head));
        }
        if (layer >= decoder.layers() / 2) {
          upper.add(new Head(layer, head));
        }
      }
    }
    return List.copyOf(listed.isEmpty() ? upper : listed);
  }

  private static List<Integer> tokens(JsonObject json, String key, int last) throws IOException {
    return Arrays.stream(json.has(key) ? json.longs(key) : new long[0])
        .filter(token -> token >= 0 && token <= last)
        .mapToObj(token -> (int) token)
        .toList();
  }
}
