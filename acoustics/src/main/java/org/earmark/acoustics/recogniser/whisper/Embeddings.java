package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.FloatBuffer;
import org.earmark.acoustics.checkpoint.Safetensors;

/** The decoder's tables, at the checkpoint's full precision. Thread-safe. */
final class Embeddings {
  private static final String TOKENS = "model.decoder.embed_tokens";
  private static final String UNTIED_OUTPUT = "proj_out";

  private final int width;
  private final Safetensors.MappedMatrix tokens;
  private final Safetensors.MappedMatrix positions;
  private final Safetensors.MappedMatrix output;

  Embeddings(WhisperConfig config, Safetensors weights) throws IOException {
    width = config.width();
    tokens = weights.map(TOKENS + ".weight", config.vocabularySize(), width);
    positions = weights.map("model.decoder.embed_positions.weight", config.maxTokens(), width);
    output =
        outputLayer(weights).equals(TOKENS)
            ? tokens
            : weights.map(UNTIED_OUTPUT + ".weight", config.vocabularySize(), width);
  }

  /** The layer that gives the logits. OpenAI's checkpoints use the token embeddings for it. */
  static String outputLayer(Safetensors weights) {
    return weights.has(UNTIED_OUTPUT + ".weight") ? UNTIED_OUTPUT : TOKENS;
  }

  /** Appends the decoder's input for a token at a position. */
  void embed(int token, int position, FloatBuffer out) {
    float[] sum = row(tokens, token);
    float[] offset = row(positions, position);
    for (int i = 0; i < width; i++) {
      sum[i] += offset[i];
    }
    out.put(sum);
  }

  /** One token's logit, from the decoder's final state. */
  float logit(int token, float[] state) {
    float[] weights = row(output, token);
    float sum = 0;
    for (int i = 0; i < width; i++) {
      sum += weights[i] * state[i];
    }
    return sum;
  }

  private float[] row(Safetensors.MappedMatrix matrix, int row) {
    float[] values = new float[width];
    matrix.readRow(row, values);
    return values;
  }
}
