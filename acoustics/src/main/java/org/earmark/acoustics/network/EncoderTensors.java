package org.earmark.acoustics.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.checkpoint.FloatFormat;
import org.earmark.acoustics.checkpoint.PinnedCheckpoint;
import org.earmark.acoustics.checkpoint.Safetensors;

/**
 * Reads a Whisper encoder's tensors from CTranslate2's {@code model.bin} or from {@code
 * model.safetensors}. Either way they get CTranslate2's names, which a first-pass head's graph
 * uses.
 */
final class EncoderTensors {
  interface Sink {
    void accept(String name, long[] shape, float[] values) throws IOException;
  }

  private static final String PREFIX = "encoder/";
  private static final String SAFETENSORS_PREFIX = "model.encoder.";

  /** By CTranslate2's number for the type. */
  private static final Map<Integer, FloatFormat> FORMATS =
      Map.of(0, FloatFormat.F32, 4, FloatFormat.F16);

  /** CTranslate2's names for the parts of a layer, and Hugging Face's. */
  private static final Map<String, String> LINEAR_PARTS =
      Map.of(
          "self_attention/linear_1", "self_attn.out_proj",
          "ffn/linear_0", "fc1",
          "ffn/linear_1", "fc2");

  private static final Map<String, String> NORM_PARTS =
      Map.of(
          "self_attention/layer_norm", "self_attn_layer_norm",
          "ffn/layer_norm", "final_layer_norm");

  private EncoderTensors() {}

  static void read(Path file, Sink sink) throws IOException {
    if (file.endsWith(PinnedCheckpoint.SAFETENSORS)) {
      try (var tensors = new Safetensors(file)) {
        readSafetensors(
            tensors, (name, shape, values) -> sink.accept(PREFIX + name, shape, values));
      }
    } else {
      readCTranslate2(file, sink);
    }
  }

  private static void readCTranslate2(Path file, Sink sink) throws IOException {
    try (var channel = FileChannel.open(file)) {
      ByteBuffer in =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.LITTLE_ENDIAN);
      if (!text(in.position(Integer.BYTES)).equals("WhisperSpec")) {
        throw new IOException(file + " is not a faster-whisper model");
      }
      in.getInt();
      for (int left = in.getInt(); left > 0; left--) {
        String name = text(in);
        long[] shape = new long[in.get()];
        Arrays.setAll(shape, axis -> in.getInt());
        FloatFormat format = FORMATS.get((int) in.get());
        int size = in.getInt();
        // Scalars are settings, and no weights.
        if (name.startsWith(PREFIX) && shape.length > 0) {
          if (format == null) {
            throw new IOException(file + " is damaged, or its weights are not floats");
          }
          ByteBuffer data = in.slice().limit(size);
          float[] values = new float[size / format.bytes()];
          format.decode(data, values, 0);
          sink.accept(name, shape, values);
        }
        in.position(in.position() + size);
      }
    } catch (BufferUnderflowException | IllegalArgumentException | NegativeArraySizeException e) {
      throw new IOException(file + " is damaged", e);
    }
  }

  private static void readSafetensors(Safetensors tensors, Sink sink) throws IOException {
    copy(tensors, "embed_positions.weight", "position_encodings/encodings", sink);
    copyLinear(tensors, "conv1", "conv1", sink);
    copyLinear(tensors, "conv2", "conv2", sink);
    for (int n = 0; tensors.has(SAFETENSORS_PREFIX + "layers." + n + ".fc1.weight"); n++) {
      String from = "layers." + n + ".";
      String to = "layer_" + n + "/";
      for (Map.Entry<String, String> part : LINEAR_PARTS.entrySet()) {
        copyLinear(tensors, from + part.getValue(), to + part.getKey(), sink);
      }
      for (Map.Entry<String, String> part : NORM_PARTS.entrySet()) {
        copy(tensors, from + part.getValue() + ".weight", to + part.getKey() + "/gamma", sink);
        copy(tensors, from + part.getValue() + ".bias", to + part.getKey() + "/beta", sink);
      }
      fuseProjections(tensors, from + "self_attn.", to + "self_attention/linear_0", sink);
    }
  }

  /** CTranslate2 stacks the projections of queries, keys and values. That of keys has no bias. */
  private static void fuseProjections(Safetensors tensors, String from, String to, Sink sink)
      throws IOException {
    int width = (int) tensors.shape(SAFETENSORS_PREFIX + from + "q_proj.bias")[0];
    List<String> parts = List.of("q_proj", "k_proj", "v_proj");
    float[] weights = new float[parts.size() * width * width];
    float[] biases = new float[parts.size() * width];
    for (int n = 0; n < parts.size(); n++) {
      String part = SAFETENSORS_PREFIX + from + parts.get(n);
      float[] own = tensors.read(part + ".weight", width, width);
      System.arraycopy(own, 0, weights, n * own.length, own.length);
      if (tensors.has(part + ".bias")) {
        System.arraycopy(tensors.read(part + ".bias", width), 0, biases, n * width, width);
      }
    }
    sink.accept(to + "/weight", new long[] {biases.length, width}, weights);
    sink.accept(to + "/bias", new long[] {biases.length}, biases);
  }

  private static void copyLinear(Safetensors tensors, String from, String to, Sink sink)
      throws IOException {
    copy(tensors, from + ".weight", to + "/weight", sink);
    copy(tensors, from + ".bias", to + "/bias", sink);
  }

  private static void copy(Safetensors tensors, String from, String to, Sink sink)
      throws IOException {
    long[] shape = tensors.shape(SAFETENSORS_PREFIX + from);
    sink.accept(to, shape, tensors.read(SAFETENSORS_PREFIX + from, shape));
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getShort()];
    in.get(bytes);
    return new String(bytes, UTF_8).trim();
  }
}
