package org.earmark.acoustics.recogniser;

import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Session;
import org.earmark.acoustics.recogniser.onnx.Tensor;
import org.earmark.spotter.Posteriorgram;

/** A small network from some of the encoder's layers to phoneme confidences. Thread-safe. */
final class PhonemeHead implements Closeable {
  private final Session session;
  private final List<Integer> layers;

  PhonemeHead(byte[] model) throws IOException {
    session = new Session(model);
    String listed = session.metadata().getOrDefault("layers", "");
    if (!listed.matches("\\d{1,3}(,\\d{1,3})*")) {
      session.close();
      throw new IOException("the phoneme head's metadata gives its layers as '" + listed + "'");
    }
    layers = Arrays.stream(listed.split(",", -1)).map(Integer::valueOf).toList();
  }

  /** The encoder layers whose outputs it takes side by side, counted from zero. */
  List<Integer> layers() {
    return layers;
  }

  /** Natural log-probabilities for a window's first frames. */
  List<float[]> confidences(Tensor hidden, int frames) throws IOException {
    Tensor output = Tensor.zeros(ElementType.FLOAT, frames, Posteriorgram.COLUMNS);
    session.run(Map.of("hidden", hidden.rows(0, frames)), Map.of("confidences", output));
    FloatBuffer values = output.floats();
    float[][] rows = new float[frames][Posteriorgram.COLUMNS];
    Arrays.stream(rows).forEach(values::get);
    return Arrays.asList(rows);
  }

  @Override
  public void close() throws IOException {
    session.close();
  }
}
