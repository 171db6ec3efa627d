package org.earmark.acoustics.network;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.platform.NativeLibraries;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;

/** The network in ONNX Runtime. A call stays on its own thread, and many may run at once. */
public final class PhonemeNetwork implements Closeable {
  /** How far to each side the embedded network takes input, rounded up to its 40 ms grid. */
  public static final int CONTEXT_FRAMES = 62;

  /** A head learns on windows of about this length, and attention costs more in longer ones. */
  private static final int WINDOW_FRAMES = 720;

  /** The frames of context that a window takes from each neighbour. */
  private static final int OVERLAP_FRAMES = 30;

  /** Much shorter windows confuse a Whisper encoder, so they are padded with silence. */
  private static final int MIN_WINDOW_FRAMES = 250;

  private final OrtEnvironment runtime = NativeLibraries.onnxRuntime();
  private final WhisperWeights weights = new WhisperWeights(runtime);
  private final boolean takesSamples;
  private final OrtSession session;

  /** Loads an ONNX graph. A head on Whisper also needs the file of its encoder's weights. */
  public PhonemeNetwork(byte[] graph, Optional<Path> encoder) throws IOException {
    takesSamples = encoder.isPresent();
    try (var options = new OrtSession.SessionOptions()) {
      runtime.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      // Lengths differ from call to call, and each would leave a plan behind.
      options.setMemoryPatternOptimization(false);
      if (takesSamples) {
        options.addExternalInitializers(weights.read(encoder.orElseThrow(), graph));
      }
      session = runtime.createSession(graph, options);
    } catch (OrtException | IOException e) {
      weights.close();
      throw new IOException("the network cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** Natural log-probabilities for a span of a sound's frames, whose ends are even. */
  public List<float[]> confidences(float[] samples, List<float[]> mel, FrameSpan span)
      throws IOException {
    if (!takesSamples) {
      FloatBuffer input = FloatBuffer.allocate(2 * span.length() * MelBands.BANDS);
      mel.subList(2 * span.start(), 2 * span.end()).forEach(input::put);
      return run(
          "mel", input.flip(), new long[] {2L * span.length(), MelBands.BANDS}, span.length());
    }
    List<float[]> rows = new ArrayList<>();
    int windows = (span.length() + WINDOW_FRAMES - 1) / WINDOW_FRAMES;
    for (int n = 0; n < windows; n++) {
      int start = span.start() + n * span.length() / windows;
      int end = span.start() + (n + 1) * span.length() / windows;
      int from = Math.max(start - OVERLAP_FRAMES, span.start());
      int length = Math.min(end + OVERLAP_FRAMES, span.end()) - from;
      int frames = Math.max(length, MIN_WINDOW_FRAMES);
      FloatBuffer input = FloatBuffer.allocate(frames * MelBands.FRAME_SAMPLES);
      putWithoutOffset(
          samples, from * MelBands.FRAME_SAMPLES, length * MelBands.FRAME_SAMPLES, input);
      rows.addAll(
          run("samples", input.clear(), new long[] {input.capacity()}, frames)
              .subList(start - from, end - from));
    }
    return rows;
  }

  /** The graph scales by the peak, which a constant offset would set. */
  private static void putWithoutOffset(float[] samples, int from, int count, FloatBuffer to) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += samples[i];
    }
    float mean = (float) (sum / count);
    for (int i = from; i < from + count; i++) {
      to.put(samples[i] - mean);
    }
  }

  private List<float[]> run(String name, FloatBuffer input, long[] shape, int frames)
      throws IOException {
    try (OnnxTensor tensor = OnnxTensor.createTensor(runtime, input, shape);
        OrtSession.Result result = session.run(Map.of(name, tensor))) {
      OnnxTensor output = (OnnxTensor) result.get(0);
      long[] found = output.getInfo().getShape();
      if (!Arrays.equals(found, new long[] {frames, Posteriorgram.COLUMNS})) {
        throw new IOException("the network's output has the shape " + Arrays.toString(found));
      }
      float[][] rows = new float[frames][Posteriorgram.COLUMNS];
      FloatBuffer values = output.getFloatBuffer();
      for (float[] row : rows) {
        values.get(row);
      }
      return Arrays.asList(rows);
    } catch (OrtException e) {
      throw new IOException("the network failed: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    try (weights) {
      session.close();
    } catch (OrtException e) {
      throw new IOException("the network could not be closed", e);
    }
  }
}
