package org.earmark.acoustics.recogniser.whisper;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.earmark.acoustics.checkpoint.Safetensors;

/** A Whisper model, quantised and loaded. Each thread decodes with a {@link Batch} of its own. */
public final class Whisper implements Closeable {
  /** The half of the model that is loaded on a second thread. */
  private record TextSide(Embeddings embeddings, DecoderGraph decoder) {}

  final WhisperConfig config;
  final GenerationConfig generation;
  final int hiddenWidth;
  final EncoderGraph encoder;
  final DecoderGraph decoder;
  final Embeddings embeddings;
  private final Vocabulary vocabulary;

  /**
   * Loads a checkpoint.
   *
   * @param headLayers the encoder layers whose outputs {@link Batch#add} gives, side by side
   * @param helperThreads so many threads help the callers' own inside an operator
   */
  public Whisper(WhisperCheckpoint checkpoint, List<Integer> headLayers, int helperThreads)
      throws IOException {
    config = checkpoint.config();
    generation = checkpoint.generation();
    hiddenWidth = headLayers.size() * config.width();
    if (headLayers.stream().anyMatch(layer -> layer < 0 || layer >= config.encoder().layers())) {
      throw new IOException(
          "the phoneme head reads the layers %s of an encoder that has %d"
              .formatted(headLayers, config.encoder().layers()));
    }
    CompletableFuture<TextSide> loading =
        CompletableFuture.supplyAsync(
            () -> loadTextSide(checkpoint, helperThreads + 1),
            task -> new Thread(task, "whisper-loader").start());
    try (Safetensors weights = checkpoint.openWeights()) {
      vocabulary = checkpoint.readVocabulary();
      encoder = new EncoderGraph(config, weights, headLayers, helperThreads + 1);
    } catch (IOException | RuntimeException e) {
      TextSide unused = loading.exceptionally(failure -> null).join();
      if (unused != null) {
        unused.decoder().close();
      }
      throw e;
    }
    try {
      decoder = loading.join().decoder();
      embeddings = loading.join().embeddings();
    } catch (CompletionException e) {
      encoder.close();
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** While this is set, {@link Batch#add} gives up and throws. It is the one slow call. */
  public void setCancelled(boolean cancelled) throws IOException {
    encoder.setCancelled(cancelled);
  }

  private static TextSide loadTextSide(WhisperCheckpoint checkpoint, int threads) {
    try (Safetensors weights = checkpoint.openWeights()) {
      return new TextSide(
          new Embeddings(checkpoint.config(), weights),
          new DecoderGraph(
              checkpoint.config(), checkpoint.generation().alignmentHeads(), weights, threads));
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (encoder) {
      decoder.close();
    }
  }
}
