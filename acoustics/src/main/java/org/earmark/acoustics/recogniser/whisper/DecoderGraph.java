package org.earmark.acoustics.recogniser.whisper;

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
 * One step of the decoder for a batch of windows, each at its own position. A window's result does
 * not depend on the others in the batch. Thread-safe.
 */
final class DecoderGraph implements Closeable {
  /**
   * A step's inputs and outputs, with a row for each slot.
   *
   * @param embeddings in: the token's embedding plus its position's
   * @param positions in: the number of tokens that the cache holds
   * @param states out: the last layer's normalised output
   * @param logits out
   * @param attention out: the alignment heads' mean weight on each frame
   */
  record Step(Tensor embeddings, Tensor positions, Tensor states, Tensor logits, Tensor attention) {
    static Step allocate(WhisperConfig config, int slots) {
      return new Step(
          Tensor.zeros(ElementType.FLOAT, slots, config.width()),
          Tensor.zeros(ElementType.INT32, slots),
          Tensor.zeros(ElementType.FLOAT, slots, config.width()),
          Tensor.zeros(ElementType.FLOAT, slots, config.vocabularySize()),
          Tensor.zeros(ElementType.FLOAT, slots, WhisperConfig.WINDOW_FRAMES));
    }
  }

  private static final String EMBEDDINGS = "embeddings";
  private static final String POSITIONS = "positions";
  private static final String MASK = "mask";
  private static final String LOGIT_ROWS = "logit_rows";

  private final Tensor noMask =
      Tensor.zeros(ElementType.FLOAT, 1, 1, 1, WhisperConfig.WINDOW_FRAMES);

  private final WhisperConfig config;
  private final Session session;

  /** The names of the cache's tensors, in the order of {@link KeyValueCache}. */
  private final List<String> crossInputs = new ArrayList<>();

  private final List<String> selfInputs = new ArrayList<>();
  private final List<String> selfOutputs = new ArrayList<>();
  private final String states;
  private final String logits;
  private final String attention;

  DecoderGraph(
      WhisperConfig config,
      List<GenerationConfig.Head> alignmentHeads,
      Safetensors weights,
      int threads)
      throws IOException {
    this.config = config;
    var graph = new Graph();
    var layers = new Layers(graph, weights, config.width());
    var cross = new CrossAttention(graph, layers, config);
    String dither = cross.dither();
    String x = graph.input(EMBEDDINGS, ElementType.FLOAT, -1, config.width());
    graph.input(POSITIONS, ElementType.INT32, -1);
    graph.input(MASK, ElementType.FLOAT, -1, 1, 1, WhisperConfig.WINDOW_FRAMES);
    graph.input(LOGIT_ROWS, ElementType.INT32, 1);
    List<String> weightsByLayer = new ArrayList<>();
    for (int n = 0; n < config.decoder().layers(); n++) {
      String layer = layerName(n);
      x = graph.op("Add", x, selfAttention(graph, layers, x, layer + ".self_attn"));
      String name = layer + ".encoder_attn";
      String query =
          layers.linear(
              layers.quantiseRows(layers.norm(x, name + "_layer_norm")), name + ".q_proj");
      CrossAttention.Attended attended =
          cross.attend(query, declareCrossInputs(graph), dither, MASK);
      weightsByLayer.add(attended.weights());
      String mixed = attended.mixed();
      x = graph.op("Add", x, layers.linear(layers.quantiseRows(mixed), name + ".out_proj"));
      x = layers.feedForward(x, layer, config.decoder().feedForwardWidth());
    }
    states = graph.output(layers.norm(x, "model.decoder.layer_norm"), ElementType.FLOAT);
    Layers.Matrix projection =
        layers.matrix(Embeddings.outputLayer(weights), config.width(), config.vocabularySize());
    String wanted =
        graph.op("Slice", states, graph.integers(0), graph.cast(LOGIT_ROWS, ElementType.INT64));
    logits =
        graph.output(layers.product(layers.quantiseRows(wanted), projection), ElementType.FLOAT);
    attention = graph.output(meanOf(alignmentHeads, weightsByLayer, graph), ElementType.FLOAT);
    session = new Session(graph, threads);
  }

  static String layerName(int layer) {
    return "model.decoder.layers." + layer;
  }

  /** Runs the first slots, and appends the tokens' keys and values to the cache. */
  void run(Step step, KeyValueCache cache, int slots) throws IOException {
    Map<String, Tensor> inputs = new HashMap<>();
    Map<String, Tensor> outputs = new HashMap<>();
    inputs.put(EMBEDDINGS, step.embeddings().rows(0, slots));
    inputs.put(POSITIONS, step.positions().rows(0, slots));
    outputs.put(states, step.states().rows(0, slots));
    outputs.put(logits, step.logits().rows(0, slots));
    outputs.put(attention, step.attention().rows(0, slots));
    inputs.put(MASK, noMask);
    inputs.put(LOGIT_ROWS, number(slots));
    for (int i = 0; i < crossInputs.size(); i++) {
      inputs.put(crossInputs.get(i), cache.cross().get(i).rows(0, slots));
    }
    for (int i = 0; i < selfInputs.size(); i++) {
      // GroupQueryAttention writes only the new position when its past and present are one buffer.
      Tensor shared = cache.self().get(i).rows(0, slots);
      inputs.put(selfInputs.get(i), shared);
      outputs.put(selfOutputs.get(i), shared);
    }
    session.run(inputs, outputs);
  }

  /**
   * Runs the first position several times on one slot's window, each with a mask of its own. It
   * gives only the states, and leaves the cache as it is.
   *
   * @param scratch takes the self-attention's keys and values, which no later position will read
   */
  void runMasked(
      Tensor embeddings,
      Tensor masks,
      KeyValueCache cache,
      int slot,
      List<Tensor> scratch,
      Tensor results,
      int rows)
      throws IOException {
    Map<String, Tensor> inputs = new HashMap<>();
    Map<String, Tensor> outputs = new HashMap<>();
    inputs.put(EMBEDDINGS, embeddings.rows(0, rows));
    inputs.put(POSITIONS, Tensor.zeros(ElementType.INT32, rows));
    inputs.put(MASK, masks.rows(0, rows));
    // The output layer is half of a step's work, and every node of a graph is run.
    inputs.put(LOGIT_ROWS, number(1));
    outputs.put(states, results.rows(0, rows));
    for (int i = 0; i < crossInputs.size(); i++) {
      inputs.put(crossInputs.get(i), cache.cross().get(i).rows(slot, 1));
    }
    for (int i = 0; i < selfInputs.size(); i++) {
      Tensor shared = scratch.get(i % scratch.size()).rows(0, rows);
      inputs.put(selfInputs.get(i), shared);
      outputs.put(selfOutputs.get(i), shared);
    }
    session.run(inputs, outputs);
  }

  private static Tensor number(int value) {
    Tensor tensor = Tensor.zeros(ElementType.INT32, 1);
    tensor.ints().put(value);
    return tensor;
  }

  private static String meanOf(
      List<GenerationConfig.Head> heads, List<String> weightsByLayer, Graph graph) {
    List<String> picked =
        heads.stream()
            .map(
                head ->
                    graph.op(
                        "Gather",
                        List.of(weightsByLayer.get(head.layer()), graph.integers(head.head())),
                        Attribute.of("axis", 1)))
            .toList();
    return graph.reshape(graph.op("Mean", picked), -1, WhisperConfig.WINDOW_FRAMES);
  }

  private String selfAttention(Graph graph, Layers layers, String x, String name)
      throws IOException {
    int width = config.width();
    int heads = config.decoder().heads();
    int positions = KeyValueCache.positions(config);
    Layers.Quantised normed = layers.quantiseRows(layers.norm(x, name + "_layer_norm"));
    List<String> inputs = new ArrayList<>();
    for (String part :
        List.of(
            layers.linear(normed, name + ".q_proj"),
            layers.product(normed, layers.matrix(name + ".k_proj", width, width)),
            layers.linear(normed, name + ".v_proj"))) {
      inputs.add(graph.reshape(part, -1, 1, width));
    }
    for (int i = 0; i < 2; i++) {
      String past = "self" + selfInputs.size();
      selfInputs.add(past);
      inputs.add(
          graph.input(past, ElementType.FLOAT, -1, heads, positions, config.decoderHeadSize()));
    }
    inputs.add(POSITIONS);
    inputs.add(graph.scalar(ElementType.INT32, positions));
    List<String> outputs =
        graph.op(
            "GroupQueryAttention",
            3,
            inputs,
            Attribute.of("num_heads", heads),
            Attribute.of("kv_num_heads", heads));
    outputs.subList(1, 3).forEach(out -> selfOutputs.add(graph.output(out, ElementType.FLOAT)));
    String mixed = graph.reshape(outputs.get(0), -1, width);
    return layers.linear(layers.quantiseRows(mixed), name + ".out_proj");
  }

  private List<String> declareCrossInputs(Graph graph) {
    List<String> names = new ArrayList<>();
    for (CrossAttention.Part part : CrossAttention.parts(config)) {
      String name = "cross" + crossInputs.size();
      crossInputs.add(name);
      names.add(
          graph.input(
              name, part.type(), -1, config.decoder().heads(), part.rows(), part.columns()));
    }
    return names;
  }

  @Override
  public void close() throws IOException {
    session.close();
  }
}
