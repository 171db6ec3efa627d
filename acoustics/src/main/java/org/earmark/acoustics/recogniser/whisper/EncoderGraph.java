package org.earmark.acoustics.recogniser.whisper;

import static org.earmark.acoustics.recogniser.whisper.WhisperConfig.WINDOW_FRAMES;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.checkpoint.Safetensors;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Graph;
import org.earmark.acoustics.recogniser.onnx.Graph.Attribute;
import org.earmark.acoustics.recogniser.onnx.Session;
import org.earmark.acoustics.recogniser.onnx.Tensor;

/**
 * From one window's log-mel spectrogram to the decoder's cross-attention keys and values, and to
 * the outputs of the layers that a phoneme head reads. Thread-safe.
 */
final class EncoderGraph implements Closeable {
  private static final String MEL = "mel";
  private static final String PREFIX = "model.encoder.";

  private final Session session;

  /** The names of the outputs: the {@link CrossAttention#parts} of layer after layer. */
  private final List<String> cacheOutputs = new ArrayList<>();

  /** Empty if no layer is read. */
  private final String hiddenOutput;

  EncoderGraph(WhisperConfig config, Safetensors weights, List<Integer> headLayers, int threads)
      throws IOException {
    var graph = new Graph();
    var layers = new Layers(graph, weights, config.width());
    String x = embed(graph, layers, config);
    List<String> layerOutputs = new ArrayList<>();
    for (int n = 0; n < config.encoder().layers(); n++) {
      String layer = PREFIX + "layers." + n;
      x = graph.op("Add", x, selfAttention(graph, layers, config, x, layer));
      x = layers.feedForward(x, layer, config.encoder().feedForwardWidth());
      layerOutputs.add(x);
    }
    List<String> read = headLayers.stream().map(layerOutputs::get).toList();
    hiddenOutput =
        read.isEmpty()
            ? ""
            : graph.output(graph.op("Concat", read, Attribute.of("axis", 1)), ElementType.FLOAT);

    x = layers.norm(x, PREFIX + "layer_norm");
    String mean = graph.reduce("ReduceMean", x, 0);
    Layers.Quantised centred = layers.quantiseRows(graph.op("Sub", x, mean));
    var attention = new CrossAttention(graph, layers, config);
    List<CrossAttention.Part> parts = CrossAttention.parts(config);
    for (int n = 0; n < config.decoder().layers(); n++) {
      List<String> values =
          attention.project(centred, mean, DecoderGraph.layerName(n) + ".encoder_attn");
      for (int i = 0; i < parts.size(); i++) {
        cacheOutputs.add(graph.output(values.get(i), parts.get(i).type()));
      }
    }
    session = new Session(graph, threads);
  }

  /** Fills a slot of the cache, and {@code hidden} if any layers were asked for. */
  void run(Tensor mel, KeyValueCache cache, int slot, Tensor hidden) throws IOException {
    Map<String, Tensor> outputs = new HashMap<>();
    for (int i = 0; i < cacheOutputs.size(); i++) {
      outputs.put(cacheOutputs.get(i), cache.cross().get(i).rows(slot, 1));
    }
    if (!hiddenOutput.isEmpty()) {
      outputs.put(hiddenOutput, hidden);
    }
    session.run(Map.of(MEL, mel), outputs);
  }

  void setCancelled(boolean cancelled) throws IOException {
    session.setCancelled(cancelled);
  }

  private static String embed(Graph graph, Layers layers, WhisperConfig config) throws IOException {
    int width = config.width();
    String x = graph.input(MEL, ElementType.FLOAT, 1, config.melBands(), LogMel.ROWS);
    for (int stride = 1; stride <= 2; stride++) {
      String layer = PREFIX + "conv" + stride;
      String kernel =
          layers.floats(layer + ".weight", width, stride == 1 ? config.melBands() : width, 3);
      x =
          graph.op(
              "Conv",
              List.of(x, kernel, layers.bias(layer, width)),
              Attribute.list("strides", stride),
              Attribute.list("pads", 1, 1));
      x = graph.op("Gelu", x);
    }
    x = graph.transpose(graph.reshape(x, width, WINDOW_FRAMES), 1, 0);
    return graph.op(
        "Add", x, layers.floats(PREFIX + "embed_positions.weight", WINDOW_FRAMES, width));
  }

  private static String selfAttention(
      Graph graph, Layers layers, WhisperConfig config, String x, String layer) throws IOException {
    int width = config.width();
    String name = layer + ".self_attn";
    Layers.Quantised normed = layers.quantiseRows(layers.norm(x, name + "_layer_norm"));
    List<String> projected =
        List.of(
            layers.linear(normed, name + ".q_proj"),
            layers.product(normed, layers.matrix(name + ".k_proj", width, width)),
            layers.linear(normed, name + ".v_proj"));
    String mixed =
        graph.op(
            "MultiHeadAttention",
            projected.stream().map(part -> graph.reshape(part, 1, -1, width)).toList(),
            Attribute.of("num_heads", config.encoder().heads()));
    return layers.linear(layers.quantiseRows(graph.reshape(mixed, -1, width)), name + ".out_proj");
  }

  @Override
  public void close() throws IOException {
    session.close();
  }
}
