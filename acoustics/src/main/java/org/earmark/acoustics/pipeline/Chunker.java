package org.earmark.acoustics.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.frontend.MelBands;

/** Gathers a stream of interleaved samples into overlapping chunks, in constant memory. */
final class Chunker {
  interface Sink {
    /** Takes the same stretch of each channel. */
    void accept(List<Chunk> channels) throws IOException;
  }

  private final Sink sink;

  /** Each starts {@code leadFrames} before the next core, and holds {@code held} samples. */
  private final float[][] buffers;

  private int leadFrames;
  private int held;

  Chunker(int channels, Sink sink) {
    this.sink = sink;
    buffers = new float[channels][MelBands.SAMPLE_RATE];
  }

  void add(float[] interleaved) throws IOException {
    int count = interleaved.length / buffers.length;
    for (int channel = 0; channel < buffers.length; channel++) {
      if (buffers[channel].length < held + count) {
        buffers[channel] = Arrays.copyOf(buffers[channel], 2 * (held + count));
      }
      copyChannel(interleaved, channel, count);
    }
    held += count;
    while (held >= fullSamples()) {
      emit();
    }
  }

  private void copyChannel(float[] interleaved, int channel, int count) {
    float[] buffer = buffers[channel];
    if (buffers.length == 1) {
      System.arraycopy(interleaved, 0, buffer, held, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      buffer[held + i] = interleaved[i * buffers.length + channel];
    }
  }

  /**
   * Emits the remaining samples. A last part of a frame is dropped, so no time lies past the end.
   */
  void finish() throws IOException {
    while (held / MelBands.FRAME_SAMPLES > leadFrames) {
      emit();
    }
  }

  private int fullSamples() {
    return (leadFrames + Chunk.CORE_FRAMES + Chunk.MARGIN_FRAMES) * MelBands.FRAME_SAMPLES;
  }

  private void emit() throws IOException {
    int coreFrames = Math.min(Chunk.CORE_FRAMES, held / MelBands.FRAME_SAMPLES - leadFrames);
    int nextLead = Math.min(Chunk.MARGIN_FRAMES, leadFrames + coreFrames);
    int dropped = (leadFrames + coreFrames - nextLead) * MelBands.FRAME_SAMPLES;
    List<Chunk> chunks = new ArrayList<>();
    for (float[] buffer : buffers) {
      float[] samples = Arrays.copyOf(buffer, Math.min(held, fullSamples()));
      chunks.add(new Chunk(samples, leadFrames, coreFrames));
      System.arraycopy(buffer, dropped, buffer, 0, held - dropped);
    }
    held -= dropped;
    leadFrames = nextLead;
    sink.accept(chunks);
  }
}
