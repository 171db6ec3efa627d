package org.earmark.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFolderTest {
  private static final Model EMBEDDED = Model.embedded();

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    EMBEDDED.write(folder, EMBEDDED.spotter(), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"network.onnx", "spotter.properties"})
  void aChangedOrMissingFileIsRefused(String name) throws IOException {
    Files.writeString(folder.resolve(name), "\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Model.read(folder)).hasMessageContaining(name + " does not match");

    Files.delete(folder.resolve(name));
    assertThatThrownBy(() -> Model.read(folder)).hasMessageContaining(name + " is missing");
  }

  @Test
  void aFolderWithoutChecksumsOpensWhateverElseItHolds() throws IOException {
    Files.delete(folder.resolve("SHA256SUMS"));
    Files.writeString(folder.resolve("model.safetensors"), "from training");

    assertThat(Model.read(folder).encoder()).isEmpty();
    assertThat(Model.read(folder).networkId()).isEqualTo(EMBEDDED.networkId());
  }

  @Test
  void aHeadIsChecksummedAndKeepsItsEncoderBesideAnEarlierOne(@TempDir Path source)
      throws IOException {
    Files.writeString(source.resolve("model.safetensors"), "weights");
    Files.writeString(source.resolve("head.onnx"), "head");
    Files.writeString(folder.resolve("model.bin"), "earlier weights");

    Model.read(source).write(folder, EMBEDDED.spotter(), Optional.empty());
    assertThat(Model.read(folder).encoder()).contains(folder.resolve("model.safetensors"));

    Files.writeString(folder.resolve("head.onnx"), "heae");
    assertThatThrownBy(() -> Model.read(folder)).hasMessageContaining("head.onnx does not match");
  }
}
