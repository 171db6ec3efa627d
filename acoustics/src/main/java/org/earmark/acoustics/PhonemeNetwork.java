package org.earmark.acoustics;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.Posteriorgram;

/** The network in ONNX Runtime. A call stays on its own thread, and many may run at once. */
final class PhonemeNetwork implements Closeable {
  /** How far to each side the network hears, rounded up to its 40 ms grid. */
  static final int CONTEXT_FRAMES = 62;

  private final OrtEnvironment runtime =
      OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
  private final OrtSession session;

  PhonemeNetwork(byte[] onnx) throws IOException {
    try (var options = new OrtSession.SessionOptions()) {
      runtime.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      // Lengths differ from call to call, and each would leave a plan behind.
      options.setMemoryPatternOptimization(false);
      session = runtime.createSession(onnx, options);
    } catch (OrtException e) {
      throw new IOException("the network cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** From 4 n normalised mel rows to 2 n rows of natural log-probabilities. */
  float[][] confidences(List<float[]> mel) throws IOException {
    FloatBuffer input = FloatBuffer.allocate(mel.size() * MelBands.BANDS);
    mel.forEach(input::put);
    long[] shape = {mel.size(), MelBands.BANDS};
    try (OnnxTensor tensor = OnnxTensor.createTensor(runtime, input.flip(), shape);
        OrtSession.Result result = session.run(Map.of("mel", tensor))) {
      OnnxTensor output = (OnnxTensor) result.get(0);
      float[][] rows = new float[mel.size() / 2][Posteriorgram.COLUMNS];
      long[] found = output.getInfo().getShape();
      if (!Arrays.equals(found, new long[] {rows.length, Posteriorgram.COLUMNS})) {
        throw new IOException("the network's output has the shape " + Arrays.toString(found));
      }
      FloatBuffer values = output.getFloatBuffer();
      for (float[] row : rows) {
        values.get(row);
      }
      return rows;
    } catch (OrtException e) {
      throw new IOException("the network failed: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IOException("the network could not be closed", e);
    }
  }
}
