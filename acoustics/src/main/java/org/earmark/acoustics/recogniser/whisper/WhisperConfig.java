package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.file.Path;
import org.earmark.acoustics.checkpoint.JsonObject;

/** The sizes of a Whisper model, from its {@code config.json}. */
public record WhisperConfig(
    int melBands, int width, int vocabularySize, int maxTokens, Stack encoder, Stack decoder) {
  /** The encoder always takes 30 seconds, and gives a row for every 20 ms. */
  public static final int WINDOW_FRAMES = 1500;

  /** The sizes of the encoder's or the decoder's layers. */
  public record Stack(int layers, int heads, int feedForwardWidth) {}

  private static final int MIN_TOKENS = 8;

  public static WhisperConfig read(Path file) throws IOException {
    JsonObject json = JsonObject.read(file);
    if (!json.text("model_type").equals("whisper")) {
      throw new IOException(file + " describes a " + json.text("model_type") + ", not a Whisper");
    }
    if (json.integer("max_source_positions") != WINDOW_FRAMES
        || json.integer("max_target_positions") < MIN_TOKENS
        || json.isTrue("scale_embedding")
        || (json.has("activation_function") && !json.text("activation_function").equals("gelu"))) {
      throw new IOException(
          file
              + " differs from OpenAI's Whisper in max_source_positions, max_target_positions,"
              + " scale_embedding or activation_function");
    }
    int width = size(json, "d_model", file);
    return new WhisperConfig(
        size(json, "num_mel_bins", file),
        width,
        size(json, "vocab_size", file),
        json.integer("max_target_positions"),
        stack(json, "encoder", width, file),
        stack(json, "decoder", width, file));
  }

  int decoderHeadSize() {
    return width / decoder.heads();
  }

  private static Stack stack(JsonObject json, String name, int width, Path file)
      throws IOException {
    int heads = size(json, name + "_attention_heads", file);
    if (width % (8L * heads) != 0) {
      throw new IOException(
          file + ": a width of " + width + " cannot be split among " + heads + " attention heads");
    }
    return new Stack(
        size(json, name + "_layers", file), heads, size(json, name + "_ffn_dim", file));
  }

  private static int size(JsonObject json, String key, Path file) throws IOException {
    int size = json.integer(key);
    if (size < 1) {
      throw new IOException(file + " gives " + key + " as " + size);
    }
    return size;
  }
}
