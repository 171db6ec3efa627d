package org.earmark.acoustics;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.earmark.acoustics.audio.AudioDecoder;
import org.earmark.acoustics.audio.MediaFile;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.spotter.Speech;

/**
 * Analyses a stream of sound as it comes, in constant memory. Several times a second it gives its
 * last few seconds, so the newest frames are analysed again with more context.
 */
public final class LiveAudio {
  /** From one window to the next. */
  public static final int HOP_FRAMES = 12;

  private static final int WINDOW_FRAMES = 300;

  /** Takes each window. */
  public interface Sink {
    /**
     * Says whether to go on.
     *
     * @param last whether the stream has ended
     */
    boolean accept(Speech window, long startFrame, boolean last) throws IOException;
  }

  private final Analyser analyser;
  private final Sink sink;
  private final float[] window = new float[WINDOW_FRAMES * MelBands.FRAME_SAMPLES];
  private int held;
  private long startFrame;
  private boolean wanted = true;

  private LiveAudio(Analyser analyser, Sink sink) {
    this.analyser = analyser;
    this.sink = sink;
  }

  /** Reads any format that needs no seeking, to its end. The first track's channels are mixed. */
  public static void run(InputStream in, Analyser analyser, Sink sink) throws IOException {
    var live = new LiveAudio(analyser, sink);
    try (var file = new MediaFile(in);
        var decoder = new AudioDecoder(file, file.tracks().get(0), MelBands.SAMPLE_RATE)) {
      int channels = file.tracks().get(0).channels();
      decoder.run((position, samples) -> live.add(samples, channels));
    }
    if (live.wanted && live.held >= MelBands.FRAME_SAMPLES) {
      live.emit(true);
    }
  }

  /** Mono samples of 16 bits, little-endian, as a stream that {@link #run} can read. */
  public static InputStream ofSamples(InputStream samples, int rate) {
    return new SequenceInputStream(
        new ByteArrayInputStream(WavHeader.shorts(rate, 0).array()), samples);
  }

  private boolean add(float[] interleaved, int channels) throws IOException {
    int hop = HOP_FRAMES * MelBands.FRAME_SAMPLES;
    for (int i = 0; wanted && i < interleaved.length; i += channels) {
      if (held == window.length) {
        held -= hop;
        System.arraycopy(window, hop, window, 0, held);
        startFrame += HOP_FRAMES;
      }
      float sum = 0;
      for (int channel = 0; channel < channels; channel++) {
        sum += interleaved[i + channel];
      }
      window[held++] = sum;
      if (held % hop == 0) {
        emit(false);
      }
    }
    return wanted;
  }

  private void emit(boolean last) throws IOException {
    wanted = sink.accept(analyser.speech(Arrays.copyOf(window, held)), startFrame, last);
  }
}
