package org.earmark.acoustics.recogniser.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An ONNX graph under construction. Values are known by their names, and an empty name leaves out
 * an optional input. Field numbers are those of {@code onnx.proto}.
 */
public final class Graph {
  private static final int IR_VERSION = 8;
  private static final int OPSET = 17;
  private static final String CONTRIB_DOMAIN = "com.microsoft";
  private static final Set<String> CONTRIB_OPERATORS =
      Set.of(
          "BiasGelu",
          "DynamicQuantizeMatMul",
          "Gelu",
          "GroupQueryAttention",
          "MatMulIntegerToFloat",
          "MultiHeadAttention");

  private static final int GRAPH_NODE = 1;
  private static final int GRAPH_NAME = 2;
  private static final int GRAPH_INITIALIZER = 5;
  private static final int GRAPH_INPUT = 11;
  private static final int GRAPH_OUTPUT = 12;

  /** An attribute of a node. */
  public static final class Attribute {
    private static final int INT = 2;
    private static final int INTS = 7;

    private final ProtoMessage message;

    private Attribute(String name, int type) {
      message = new ProtoMessage().add(1, name).add(20, type);
    }

    public static Attribute of(String name, long value) {
      var attribute = new Attribute(name, INT);
      attribute.message.add(3, value);
      return attribute;
    }

    public static Attribute list(String name, long... values) {
      var attribute = new Attribute(name, INTS);
      Arrays.stream(values).forEach(value -> attribute.message.add(8, value));
      return attribute;
    }
  }

  private final ProtoMessage graph = new ProtoMessage().add(GRAPH_NAME, "earmark");
  private final Map<String, Tensor> weights = new HashMap<>();
  private int names;

  /** Declares an input. A negative size stands for one that varies. */
  public String input(String name, ElementType type, long... shape) {
    var dimensions = new ProtoMessage();
    for (long size : shape) {
      dimensions.add(1, size < 0 ? new ProtoMessage() : new ProtoMessage().add(1, size));
    }
    graph.add(
        GRAPH_INPUT, valueInfo(name, new ProtoMessage().add(1, type.number).add(2, dimensions)));
    return name;
  }

  /** Makes a value an output, and returns the name to ask for it by. */
  public String output(String value, ElementType type) {
    graph.add(GRAPH_OUTPUT, valueInfo(value, new ProtoMessage().add(1, type.number)));
    return value;
  }

  public String op(String operator, String... inputs) {
    return op(operator, List.of(inputs));
  }

  public String op(String operator, List<String> inputs, Attribute... attributes) {
    return op(operator, 1, inputs, attributes).get(0);
  }

  /** Adds a node with several outputs. */
  public List<String> op(
      String operator, int outputCount, List<String> inputs, Attribute... attributes) {
    List<String> outputs = IntStream.range(0, outputCount).mapToObj(n -> name(operator)).toList();
    var node = new ProtoMessage();
    inputs.forEach(input -> node.add(1, input));
    outputs.forEach(output -> node.add(2, output));
    node.add(3, outputs.get(0)).add(4, operator);
    Arrays.stream(attributes).forEach(attribute -> node.add(5, attribute.message));
    graph.add(GRAPH_NODE, node.add(7, CONTRIB_OPERATORS.contains(operator) ? CONTRIB_DOMAIN : ""));
    return outputs;
  }

  public String reshape(String x, long... shape) {
    return op("Reshape", x, integers(shape));
  }

  public String transpose(String x, long... order) {
    return op("Transpose", List.of(x), Attribute.list("perm", order));
  }

  public String cast(String x, ElementType type) {
    return op("Cast", List.of(x), Attribute.of("to", type.number));
  }

  /** ReduceMax, ReduceMin or ReduceMean over one axis, which stays with a size of one. */
  public String reduce(String operator, String x, int axis) {
    return op(operator, List.of(x), Attribute.list("axes", axis));
  }

  public String scalar(float value) {
    return constant(ElementType.FLOAT, littleEndian(Float.BYTES).putFloat(value).array());
  }

  public String scalar(ElementType type, long value) {
    byte[] bytes = littleEndian(Long.BYTES).putLong(value).array();
    return constant(type, Arrays.copyOf(bytes, type.bytes));
  }

  public String integers(long... values) {
    byte[] bytes = new byte[values.length * Long.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(values);
    return constant(ElementType.INT64, bytes, values.length);
  }

  /** A small constant, stored in the graph. */
  public String constant(ElementType type, byte[] bytes, long... shape) {
    String name = name("constant");
    graph.add(GRAPH_INITIALIZER, tensor(name, type, shape).add(9, bytes));
    return name;
  }

  /** A constant of any size, which is handed to ONNX Runtime beside the graph. */
  public String weight(Tensor values) {
    String name = name("weight");
    var location = new ProtoMessage().add(1, "location").add(2, "supplied");
    graph.add(
        GRAPH_INITIALIZER, tensor(name, values.type, values.shape).add(13, location).add(14, 1));
    weights.put(name, values);
    return name;
  }

  Map<String, Tensor> weights() {
    return weights;
  }

  byte[] toModel() {
    return new ProtoMessage()
        .add(1, IR_VERSION)
        .add(7, graph)
        .add(8, new ProtoMessage().add(1, "").add(2, OPSET))
        .add(8, new ProtoMessage().add(1, CONTRIB_DOMAIN).add(2, 1))
        .toBytes();
  }

  private String name(String prefix) {
    return prefix + "_" + names++;
  }

  private static ProtoMessage tensor(String name, ElementType type, long[] shape) {
    var tensor = new ProtoMessage();
    Arrays.stream(shape).forEach(size -> tensor.add(1, size));
    return tensor.add(2, type.number).add(8, name);
  }

  private static ProtoMessage valueInfo(String name, ProtoMessage tensorType) {
    return new ProtoMessage().add(1, name).add(2, new ProtoMessage().add(1, tensorType));
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
