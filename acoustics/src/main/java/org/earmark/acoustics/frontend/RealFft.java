package org.earmark.acoustics.frontend;

import static org.bytedeco.ffmpeg.global.avutil.AV_TX_FLOAT_RDFT;
import static org.bytedeco.ffmpeg.global.avutil.av_tx_init;
import static org.bytedeco.ffmpeg.global.avutil.av_tx_uninit;

import java.nio.FloatBuffer;
import org.bytedeco.ffmpeg.avutil.AVTXContext;
import org.bytedeco.ffmpeg.avutil.av_tx_fn;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;

/**
 * The discrete Fourier transform of real samples, by FFmpeg's SIMD code, which needs no warming up.
 * One thread at a time may use it.
 */
public final class RealFft implements AutoCloseable {
  private final AVTXContext context = new AVTXContext((Pointer) null);

  /** Only a subclass gets the room that FFmpeg writes the function's address to. */
  private final av_tx_fn transform = new av_tx_fn() {};

  private final FloatPointer input;
  private final FloatPointer output;
  private final FloatBuffer inputView;
  private final FloatBuffer outputView;

  /** Prepares transforms of an even size. */
  public RealFft(int size) {
    try (var scale = new FloatPointer(new float[] {1})) {
      if (av_tx_init(context, transform, AV_TX_FLOAT_RDFT, 0, size, scale, 0) < 0) {
        throw new IllegalArgumentException("FFmpeg has no Fourier transform of size " + size);
      }
    }
    input = aligned(size);
    output = aligned(size + 2);
    inputView = input.asBuffer();
    outputView = output.asBuffer();
  }

  /**
   * Transforms {@code size} samples.
   *
   * @param spectrum gets the real and the imaginary part of each bin from 0 to {@code size / 2}
   */
  public void forward(float[] samples, float[] spectrum) {
    inputView.put(0, samples);
    transform.call(context, output, input, Float.BYTES);
    outputView.get(0, spectrum);
  }

  private static FloatPointer aligned(int floats) {
    return new FloatPointer(avutil.av_malloc((long) floats * Float.BYTES)).capacity(floats);
  }

  @Override
  public void close() {
    av_tx_uninit(context);
    transform.close();
    avutil.av_free(input);
    avutil.av_free(output);
  }
}
