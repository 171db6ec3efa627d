package org.earmark.acoustics.recogniser.whisper;

import static org.earmark.acoustics.recogniser.whisper.WhisperConfig.WINDOW_FRAMES;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Tensor;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;

/**
 * Greedy decoding of several windows at once, which share each reading of the decoder's weights. A
 * window may join between any two steps. Not thread-safe.
 *
 * @param <T> what the caller knows a window by
 */
public final class Batch<T> {
  /**
   * A window's text tokens. They stop early if the decoder looped or ran out of positions.
   *
   * @param attention the alignment heads' weights on the frames, as each token and then the end of
   *     the text was chosen. Empty unless {@link #setLanguage} asked for it
   */
  public record Decoded<T>(T window, List<Token> tokens, List<float[]> attention) {}

  /** A window in a slot. The cache holds {@code position} of its prompt's and its own tokens. */
  private static final class Sequence<T> {
    final T window;
    final List<Token> tokens = new ArrayList<>();
    final List<float[]> attention = new ArrayList<>();
    List<Integer> prompt;
    boolean keepsAttention;
    int position;

    Sequence(T window, List<Integer> prompt) {
      this.window = window;
      this.prompt = prompt;
    }
  }

  private final Whisper model;
  private final int capacity;
  private final LogMel logMel;
  private final Tensor mel;
  private final Tensor hidden;
  private KeyValueCache cache;
  private final DecoderGraph.Step step;
  private final float[] logits;
  private final float[] state;
  private @Nullable LanguageDetector detector;

  /** By slot. The slots in use are always the first ones. */
  private final List<Sequence<T>> sequences = new ArrayList<>();

  public Batch(Whisper model, int capacity) {
    this.model = model;
    this.capacity = capacity;
    logMel = new LogMel(model.config.melBands());
    mel = Tensor.zeros(ElementType.FLOAT, 1, model.config.melBands(), LogMel.ROWS);
    hidden = Tensor.zeros(ElementType.FLOAT, WINDOW_FRAMES, model.hiddenWidth);
    // A search needs only one slot, and clearing the memory of all would hold it up.
    cache = new KeyValueCache(model.config, 1);
    step = DecoderGraph.Step.allocate(model.config, capacity);
    logits = new float[model.generation.endOfText() + 1];
    state = new float[model.config.width()];
  }

  /** The memory that a batch takes for each window that it has room for. */
  public static long bytesPerWindow(Whisper model) {
    return KeyValueCache.bytesPerSlot(model.config);
  }

  public boolean isEmpty() {
    return sequences.isEmpty();
  }

  public boolean isFull() {
    return sequences.size() == capacity;
  }

  /** Forgets the windows in progress. */
  public void clear() {
    sequences.clear();
  }

  /**
   * Runs the encoder on up to 30 seconds at 16 kHz, and starts to decode them as English.
   *
   * @return the outputs of the head's layers, a row a frame, which the next call overwrites
   */
  public Tensor add(T window, float[] samples) throws IOException {
    if (isFull() || samples.length > LogMel.SAMPLES) {
      throw new IllegalArgumentException(
          "no room for " + samples.length + " samples beside " + sequences.size() + " windows");
    }
    if (sequences.size() == cache.slots()) {
      cache = new KeyValueCache(model.config, capacity).withCopyOf(cache);
    }
    logMel.compute(samples, mel.floats());
    model.encoder.run(mel, cache, sequences.size(), hidden);
    sequences.add(new Sequence<>(window, model.generation.prompt()));
    return hidden;
  }

  /**
   * For parts of the window that was just added, the log-probabilities of the {@link
   * GenerationConfig#codes}. Each part is heard together with some shared frames. The model must be
   * multilingual.
   */
  public List<float[]> detectLanguages(List<FrameSpan> parts, FrameSpan shared) throws IOException {
    if (detector == null) {
      detector = new LanguageDetector(model);
    }
    return detector.detect(parts, shared, cache, sequences.size() - 1);
  }

  /** Chooses the language of the window that was just added. */
  public void setLanguage(String code, boolean keepAttention) {
    Sequence<T> last = sequences.get(sequences.size() - 1);
    last.prompt = model.generation.prompt(code);
    last.keepsAttention = keepAttention;
  }

  /** Forgets the window that was just added. */
  public void removeLast() {
    sequences.remove(sequences.size() - 1);
  }

  /** Moves every window on by a token, and returns those that have ended. */
  public List<Decoded<T>> step() throws IOException {

    FloatBuffer embeddings = step.embeddings().floats();
    for (int slot = 0; slot < sequences.size(); slot++) {
      Sequence<T> sequence = sequences.get(slot);
      List<Integer> prompt = sequence.prompt;
      int at = sequence.position++;
      int token =
          at < prompt.size() ? prompt.get(at) : sequence.tokens.get(at - prompt.size()).id();
      model.embeddings.embed(token, at, embeddings);
      step.positions().ints().put(slot, at);
    }
    model.decoder.run(step, cache, sequences.size());
    List<Decoded<T>> ended = new ArrayList<>();
    for (int slot = sequences.size() - 1; slot >= 0; slot--) {
      Sequence<T> sequence = sequences.get(slot);
      if (sequence.position >= sequence.prompt.size() && !extend(sequence, slot)) {
        ended.add(new Decoded<>(sequence.window, sequence.tokens, sequence.attention));
        free(slot);
      }
    }
    return ended;
  }

  /** The last step's logits in a slot, as the int8 output layer gave them. */
  FloatBuffer logits(int slot) {
    return step.logits().rows(slot, 1).floats();
  }

  /** Chooses the next token, and returns whether the sequence goes on. */
  private boolean extend(Sequence<T> sequence, int slot) {
    logits(slot).get(logits);
    step.states().rows(slot, 1).floats().get(state);
    if (sequence.keepsAttention) {
      float[] weights = new float[WINDOW_FRAMES];
      step.attention().rows(slot, 1).floats().get(weights);
      sequence.attention.add(weights);
    }
    suppress(model.generation.suppressed());
    if (sequence.tokens.isEmpty()) {
      suppress(model.generation.suppressedAtStart());
    }
    Token next = GreedyChoice.choose(logits, token -> model.embeddings.logit(token, state));
    if (next.id() == model.generation.endOfText()) {
      return false;
    }
    sequence.tokens.add(next);
    return sequence.position < KeyValueCache.positions(model.config)
        && !Repetition.endsInLoop(sequence.tokens);
  }

  private void suppress(List<Integer> tokens) {
    tokens.forEach(token -> logits[token] = Float.NEGATIVE_INFINITY);
  }

  private void free(int slot) {
    Sequence<T> last = sequences.remove(sequences.size() - 1);
    if (slot < sequences.size()) {
      cache.copySlot(sequences.size(), slot);
      sequences.set(slot, last);
    }
  }
}
