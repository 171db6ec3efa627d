package org.earmark.acoustics.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.frontend.MelBands;

class ChunkerTest {
  @Property(seed = "1", tries = 40)
  void coresCoverEveryWholeFrameOnce(
      @ForAll @IntRange(max = 1_500_000) int samples, @ForAll long seed) throws IOException {
    List<Chunk> chunks = chunks(new float[samples], new Random(seed));

    assertThat(chunks.stream().mapToInt(Chunk::coreFrames).sum())
        .isEqualTo(samples / MelBands.FRAME_SAMPLES);
  }

  @Example
  void aSeamBetweenChunksLeavesNoTrace() throws IOException {
    float[] sound = Sounds.read(Sounds.SAMPLES.resolve("synthetic/orchard-memories.opus"));
    int seam = Chunk.CORE_FRAMES;
    int from = seam - 400;
    List<Frame> chunked = new ArrayList<>();
    List<Frame> unbroken;
    try (var network = Model.embedded().openNetwork()) {
      for (Chunk chunk : chunks(sound, new Random(0))) {
        chunked.addAll(chunk.analyse(network));
      }
      unbroken =
          new Chunk(
                  Arrays.copyOfRange(
                      sound, from * MelBands.FRAME_SAMPLES, (seam + 400) * MelBands.FRAME_SAMPLES),
                  0,
                  800)
              .analyse(network);
    }

    for (int t = seam - 50; t < seam + 50; t++) {
      float[] expected = unbroken.get(t - from).confidences;
      for (int column = 0; column < expected.length; column++) {
        assertThat(Math.exp(chunked.get(t).confidences[column]))
            .isCloseTo(Math.exp(expected[column]), within(0.15));
      }
    }
  }

  @Example
  void aChannelRepeatsAnotherAtAnyGainAndPhase() throws IOException {
    float[] voice = Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 20);
    float[] withAnAside = Sounds.scaled(voice, 1, 0);
    System.arraycopy(
        Sounds.read(Sounds.SELFISH), Sounds.RATE, withAnAside, 15 * Sounds.RATE, Sounds.RATE / 2);

    assertThat(
            new Chunk(Sounds.scaled(voice, -0.3f, 0), 0, 1000).repeats(new Chunk(voice, 0, 1000)))
        .isTrue();
    assertThat(new Chunk(withAnAside, 0, 1000).repeats(new Chunk(voice, 0, 1000))).isFalse();
  }

  private static List<Chunk> chunks(float[] sound, Random random) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    var chunker = new Chunker(1, chunks::addAll);
    for (int from = 0; from < sound.length; ) {
      int to = Math.min(from + random.nextInt(200_000), sound.length);
      chunker.add(Arrays.copyOfRange(sound, from, to));
      from = to;
    }
    chunker.finish();
    return chunks;
  }
}
