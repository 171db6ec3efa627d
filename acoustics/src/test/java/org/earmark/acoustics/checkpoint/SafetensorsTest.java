package org.earmark.acoustics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"F32, 0000c03f000000c0", "F16, 003e00c0", "BF16, c03f00c0"})
  void readsEachFloatFormat(String type, String hex) throws IOException {
    float[] row = new float[1];
    try (var tensors = new Safetensors(write(type, hex, hex.length() / 2))) {
      assertThat(tensors.read("w", 2, 1)).containsExactly(1.5f, -2);

      tensors.readRows("w", 2, 1, 1, row);
      assertThat(row).containsExactly(-2);

      tensors.map("w", 2, 1).readRow(0, row);
      assertThat(row).containsExactly(1.5f);
    }
  }

  @Test
  void aTensorThatCannotBeUsedIsNamed() throws IOException {
    try (var tensors = new Safetensors(write("F16", "003e", 4))) {
      assertThatThrownBy(() -> tensors.read("v", 2, 1)).hasMessageEndingWith("has no v");
      assertThatThrownBy(() -> tensors.read("w", 1, 2)).hasMessageContaining("shape [2, 1]");
      assertThatThrownBy(() -> tensors.read("w", 2, 1)).hasMessageEndingWith("cut short at w");
    }
    try (var tensors = new Safetensors(write("I8", "0102", 2))) {
      assertThatThrownBy(() -> tensors.read("w", 2, 1)).hasMessageContaining("stores w as I8");
    }
  }

  @Test
  void anotherKindOfFileIsRefused() throws IOException {
    Path pointer = Files.writeString(folder.resolve("text"), "version 1 of a pointer to a file");

    assertThatThrownBy(() -> new Safetensors(pointer))
        .hasMessageEndingWith("not a safetensors file");
  }

  private Path write(String type, String hex, int declaredBytes) throws IOException {
    byte[] header =
        "{\"w\": {\"dtype\": \"%s\", \"shape\": [2, 1], \"data_offsets\": [0, %d]}}"
            .formatted(type, declaredBytes)
            .getBytes(UTF_8);
    byte[] data = HexFormat.of().parseHex(hex);
    ByteBuffer file = ByteBuffer.allocate(Long.BYTES + header.length + data.length);
    file.order(ByteOrder.LITTLE_ENDIAN).putLong(header.length).put(header).put(data);
    return Files.write(folder.resolve(type), file.array());
  }
}
