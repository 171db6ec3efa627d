package org.earmark.acoustics.recogniser.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxTensorLike;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.earmark.acoustics.platform.NativeLibraries;

/** A graph loaded into ONNX Runtime. Many threads may run it at once. */
public final class Session implements Closeable {
  private final OrtEnvironment runtime = NativeLibraries.onnxRuntime();

  /** They must outlive the session, which may read them in place. */
  private final Map<String, OnnxTensor> weights = new HashMap<>();

  private final OrtSession session;
  private final OrtSession.RunOptions runOptions;

  /**
   * Loads a graph that was built here.
   *
   * @param threads one, plus the number of threads that help whichever runs are in progress
   */
  public Session(Graph graph, int threads) throws IOException {
    this(graph.toModel(), graph.weights(), OrtSession.SessionOptions.OptLevel.NO_OPT, threads);
  }

  /** Loads the content of an ONNX file. A run stays on the calling thread. */
  public Session(byte[] model) throws IOException {
    this(model, Map.of(), OrtSession.SessionOptions.OptLevel.ALL_OPT, 1);
  }

  private Session(
      byte[] model,
      Map<String, Tensor> supplied,
      OrtSession.SessionOptions.OptLevel level,
      int threads)
      throws IOException {
    try (var options = new OrtSession.SessionOptions()) {
      runtime.setTelemetry(false);
      options.setOptimizationLevel(level);
      options.setIntraOpNumThreads(threads);
      options.addConfigEntry("session.intra_op.allow_spinning", "0");
      // Shapes differ from run to run, and each would leave a plan behind.
      options.setMemoryPatternOptimization(false);
      wrap(supplied, weights);
      options.addExternalInitializers(Map.<String, OnnxTensorLike>copyOf(weights));
      session = runtime.createSession(model, options);
      runOptions = new OrtSession.RunOptions();
    } catch (OrtException e) {
      weights.values().forEach(OnnxTensor::close);
      throw new IOException("the network cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** Writes the outputs into the given tensors, which must have their shapes. */
  public void run(Map<String, Tensor> inputs, Map<String, Tensor> outputs) throws IOException {
    Map<String, OnnxTensor> in = new HashMap<>();
    Map<String, OnnxTensor> out = new HashMap<>();
    try {
      wrap(inputs, in);
      wrap(outputs, out);
      session.run(in, Set.of(), out, runOptions).close();
    } catch (OrtException e) {
      throw new IOException("the network failed: " + e.getMessage(), e);
    } finally {
      in.values().forEach(OnnxTensor::close);
      out.values().forEach(OnnxTensor::close);
    }
  }

  /** While this is set, runs stop after their current operator and throw. */
  public void setCancelled(boolean cancelled) throws IOException {
    try {
      runOptions.setTerminate(cancelled);
    } catch (OrtException e) {
      throw new IOException("the network could not be stopped", e);
    }
  }

  /** The model's {@code metadata_props}. */
  public Map<String, String> metadata() throws IOException {
    try {
      return session.getMetadata().getCustomMetadata();
    } catch (OrtException e) {
      throw new IOException("the network's metadata cannot be read: " + e.getMessage(), e);
    }
  }

  private void wrap(Map<String, Tensor> tensors, Map<String, OnnxTensor> wrapped)
      throws OrtException {
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      wrapped.put(entry.getKey(), entry.getValue().wrap(runtime));
    }
  }

  @Override
  public void close() throws IOException {
    try (runOptions) {
      session.close();
    } catch (OrtException e) {
      throw new IOException("the network could not be closed", e);
    } finally {
      weights.values().forEach(OnnxTensor::close);
    }
  }
}
