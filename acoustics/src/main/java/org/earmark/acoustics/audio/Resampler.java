package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc_set_opts2;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_delay;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_inject_silence;

import java.io.IOException;
import java.math.BigInteger;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Brings decoded frames of one shape to interleaved floats at a wanted rate. */
final class Resampler implements AutoCloseable {
  /** Float files can hold anything. Some hold integers' values, so the bound is well above 1. */
  private static final float MAX_SAMPLE = 1e10f;

  /** Outside these, a header is damaged, and resampling would take all the memory or time. */
  private static final int MIN_RATE = 1000;

  private static final int MAX_RATE = 3_000_000;

  record Shape(int format, int rate, int channels) {
    static Shape of(AVFrame frame) {
      return new Shape(frame.format(), frame.sample_rate(), frame.ch_layout().nb_channels());
    }
  }

  private final Shape input;
  private final int rate;
  private final int channels;
  private final SwrContext context = swr_alloc();
  private final PointerPointer<FloatPointer> planes = new PointerPointer<>(1);
  private FloatPointer buffer = new FloatPointer(1);

  Resampler(Shape input, int rate, int channels) throws IOException {
    if (input.rate() < MIN_RATE || input.rate() > MAX_RATE) {
      close();
      throw new DamagedHeaderException("its sample rate is given as " + input.rate() + " Hz");
    }
    this.input = input;
    this.rate = rate;
    this.channels = channels;
    try (var from = new AVChannelLayout();
        var to = new AVChannelLayout()) {
      // Equal counts get equal layouts, so channels pass through unmixed whatever they are called.
      av_channel_layout_default(from, input.channels());
      av_channel_layout_default(to, channels);
      swr_alloc_set_opts2(
          context, to, AV_SAMPLE_FMT_FLT, rate, from, input.format(), input.rate(), 0, null);
    }
    int status = swr_init(context);
    if (status < 0) {
      close();
      throw new DamagedHeaderException(
          "cannot convert "
              + input.channels()
              + " channels at "
              + input.rate()
              + " Hz ("
              + Ffmpeg.describe(status)
              + ")");
    }
  }

  Shape input() {
    return input;
  }

  /**
   * Begins at a time within a track, and returns the position of the first sample that will come
   * out. That is the last place where input and output samples coincide, so the output is the same
   * as that of a reading from the start.
   */
  long startAt(double seconds) {
    long first = Math.round(seconds * input.rate());
    long period =
        input.rate() / BigInteger.valueOf(input.rate()).gcd(BigInteger.valueOf(rate)).longValue();
    int lead = (int) Math.floorMod(first, period);
    swr_inject_silence(context, lead);
    return (first - lead) * rate / input.rate();
  }

  /** How many samples a channel the filter has taken and not yet given out. */
  long heldSamples() {
    return swr_get_delay(context, rate);
  }

  /** Converts a frame, or with null flushes the samples that the filter still holds. */
  float[] convert(@Nullable AVFrame frame) throws IOException {
    int count = frame == null ? 0 : frame.nb_samples();
    int room = Math.max(swr_get_out_samples(context, count), 1);
    if (buffer.capacity() < (long) room * channels) {
      buffer.close();
      buffer = new FloatPointer(2L * room * channels);
    }
    planes.put(0, buffer);
    int made =
        swr_convert(context, planes, room, frame == null ? null : frame.extended_data(), count);
    if (made < 0) {
      throw new IOException("resampling failed (" + Ffmpeg.describe(made) + ")");
    }
    float[] samples = new float[made * channels];
    buffer.get(samples);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Math.abs(samples[i]) <= MAX_SAMPLE ? samples[i] : 0;
    }
    return samples;
  }

  @Override
  public void close() {
    swr_free(context);
    planes.close();
    buffer.close();
  }
}
