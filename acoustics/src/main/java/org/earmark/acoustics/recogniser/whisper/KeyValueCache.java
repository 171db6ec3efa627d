package org.earmark.acoustics.recogniser.whisper;

import java.util.ArrayList;
import java.util.List;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Tensor;

/**
 * The decoder's keys and values for a batch of windows. Every tensor's first axis is the slot, and
 * the graphs read and write the tensors in place.
 */
final class KeyValueCache {
  private final List<Tensor> cross = new ArrayList<>();
  private final List<Tensor> self = new ArrayList<>();

  KeyValueCache(WhisperConfig config, int slots) {
    int heads = config.decoder().heads();
    for (int layer = 0; layer < config.decoder().layers(); layer++) {
      for (CrossAttention.Part part : CrossAttention.parts(config)) {
        cross.add(Tensor.zeros(part.type(), slots, heads, part.rows(), part.columns()));
      }
      for (int i = 0; i < 2; i++) {
        self.add(
            Tensor.zeros(
                ElementType.FLOAT, slots, heads, positions(config), config.decoderHeadSize()));
      }
    }
  }

  /** Whisper keeps half of its context for earlier text, so one window has the other half. */
  static int positions(WhisperConfig config) {
    return config.maxTokens() / 2;
  }

  /** Leaves out the scales, which are small. */
  static long bytesPerSlot(WhisperConfig config) {
    long channels = 2L * config.decoder().layers() * config.width();
    return channels * (WhisperConfig.WINDOW_FRAMES + (long) Float.BYTES * positions(config));
  }

  /** The {@link CrossAttention#parts} of layer after layer. */
  List<Tensor> cross() {
    return cross;
  }

  /** The self-attention keys and values of layer after layer. */
  List<Tensor> self() {
    return self;
  }

  int slots() {
    return self.get(0).rowCount();
  }

  /** Fills the first slots from a smaller cache. */
  KeyValueCache withCopyOf(KeyValueCache smaller) {
    for (int i = 0; i < cross.size(); i++) {
      cross.get(i).copyFrom(smaller.cross.get(i));
    }
    for (int i = 0; i < self.size(); i++) {
      self.get(i).copyFrom(smaller.self.get(i));
    }
    return this;
  }

  void copySlot(int from, int to) {
    cross.forEach(tensor -> tensor.copyRow(from, to));
    self.forEach(tensor -> tensor.copyRow(from, to));
  }
}
