package org.earmark.search.candidates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DepthTest {
  @Test
  void theWordLoopHalvesTheSpansAndLeavingItRestoresThem() {
    assertThat(Depth.of(400).withWordLoop().spans()).isEqualTo(200);
    assertThat(Depth.of(100).withWordLoop().deeper().spans()).isEqualTo(320);
    assertThat(Depth.of(100).withWordLoop().withoutWordLoop().spans()).isEqualTo(100);
    assertThat(Depth.of(100).withWordLoop().deeper().withoutWordLoop().spans()).isEqualTo(400);
  }

  @Test
  void aVeryDeepSearchDoesNotOverflow() {
    Depth deep = Stream.iterate(Depth.of(100), Depth::deeper).skip(99).findFirst().orElseThrow();

    assertThat(deep.spans()).isEqualTo(deep.factor()).isEqualTo(1 << 27);
  }
}
