package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Tensor;
import org.earmark.spotter.FrameSpan;

/**
 * Whisper's own language detection, for parts of a window. The decoder's first step predicts the
 * language's token. Here that step runs once for each part, in one batch, with its cross-attention
 * masked to the part's frames. It reads the keys and values that decoding needs anyway. Not
 * thread-safe.
 */
final class LanguageDetector {
  private static final int MAX_ROWS = 12;
  private static final float MASKED = -1e4f;

  private final Whisper model;
  private final Tensor embeddings;
  private final Tensor masks;
  private final Tensor states;
  private final List<Tensor> scratch;

  LanguageDetector(Whisper model) {
    this.model = model;
    WhisperConfig config = model.config;
    embeddings = Tensor.zeros(ElementType.FLOAT, MAX_ROWS, config.width());
    masks = Tensor.zeros(ElementType.FLOAT, MAX_ROWS, 1, 1, WhisperConfig.WINDOW_FRAMES);
    states = Tensor.zeros(ElementType.FLOAT, MAX_ROWS, config.width());
    scratch =
        Stream.generate(
                () ->
                    Tensor.zeros(
                        ElementType.FLOAT,
                        MAX_ROWS,
                        config.decoder().heads(),
                        KeyValueCache.positions(config),
                        config.decoderHeadSize()))
            .limit(2)
            .toList();
    FloatBuffer rows = embeddings.floats();
    while (rows.hasRemaining()) {
      model.embeddings.embed(model.generation.prompt().get(0), 0, rows);
    }
  }

  /**
   * For each part, together with some shared frames, the log-probabilities of the {@link
   * GenerationConfig#codes}.
   */
  List<float[]> detect(List<FrameSpan> parts, FrameSpan shared, KeyValueCache cache, int slot)
      throws IOException {
    List<float[]> results = new ArrayList<>();
    float[] mask = new float[WhisperConfig.WINDOW_FRAMES];
    float[] state = new float[model.config.width()];
    while (results.size() < parts.size()) {
      int rows = Math.min(MAX_ROWS, parts.size() - results.size());
      FloatBuffer all = masks.floats();
      for (FrameSpan part : parts.subList(results.size(), results.size() + rows)) {
        Arrays.fill(mask, MASKED);
        Arrays.fill(mask, part.start(), part.end(), 0);
        Arrays.fill(mask, shared.start(), shared.end(), 0);
        all.put(mask);
      }
      model.decoder.runMasked(embeddings, masks, cache, slot, scratch, states, rows);
      for (int row = 0; row < rows; row++) {
        states.rows(row, 1).floats().get(state);
        results.add(logSoftmax(state));
      }
    }
    return results;
  }

  private float[] logSoftmax(float[] state) {
    double[] logits =
        model.generation.languages().values().stream()
            .mapToDouble(token -> model.embeddings.logit(token, state))
            .toArray();
    double top = Arrays.stream(logits).max().orElseThrow();
    double total = top + Math.log(Arrays.stream(logits).map(logit -> Math.exp(logit - top)).sum());
    float[] scores = new float[logits.length];
    for (int n = 0; n < scores.length; n++) {
      scores[n] = (float) (logits[n] - total);
    }
    return scores;
  }
}
