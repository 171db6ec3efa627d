package org.earmark.cli.option;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.TargetDataLine;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.LiveAudio;
import org.earmark.acoustics.NotAudioException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose the audio source of {@code earmark listen}. */
public final class LiveInputOptions {
  private static final int MICROPHONE_RATE = 16_000;
  private static final long POLL_MILLIS = 40;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description =
          "A file, which may be growing, or - for standard input. Default: the microphone.")
  private @Nullable Path file;

  @Option(
      names = "--idle",
      paramLabel = "SECONDS",
      description = "Stop when the file has not grown for so long. Default: go on until Ctrl-C.")
  private double idleSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--raw",
      paramLabel = "RATE",
      description = "The input has no header: one channel of 16 bits, little-endian, at this rate.")
  private @Nullable Integer rawRate;

  public void listen(Analyser analyser, LiveAudio.Sink sink) throws IOException {
    if (!(idleSeconds >= 0) || (rawRate != null && (rawRate < 1000 || rawRate > 768_000))) {
      throw new ParameterException(
          command.commandLine(),
          "--idle cannot be negative, and --raw must be from 1000 to 768000");
    }
    try (InputStream in = open()) {
      command.commandLine().getErr().println("Listening (Ctrl-C stops).");
      try {
        LiveAudio.run(
            file == null
                ? LiveAudio.ofSamples(in, MICROPHONE_RATE)
                : rawRate == null ? in : LiveAudio.ofSamples(in, rawRate),
            analyser,
            sink);
      } catch (NotAudioException e) {
        throw new IOException(
            "cannot listen to "
                + file
                + ": "
                + e.getMessage()
                + ". Samples without a header need --raw RATE",
            e);
      }
    }
  }

  private InputStream open() throws IOException {
    if (file == null) {
      return microphone();
    }
    if (file.toString().equals("-")) {
      return System.in;
    }
    InputStream in = Files.newInputStream(file);
    return Files.isRegularFile(file) ? new GrowingFileStream(in, idleSeconds) : in;
  }

  private static InputStream microphone() throws IOException {
    var format =
        new AudioFormat(MICROPHONE_RATE, Short.SIZE, 1, /* signed= */ true, /* bigEndian= */ false);
    try {
      TargetDataLine line = AudioSystem.getTargetDataLine(format);
      line.open(format);
      line.start();
      return new FilterInputStream(new AudioInputStream(line)) {
        /**
         * A {@code TargetDataLine} blocks until the whole request is filled, so reads are capped at
         * 40 ms of audio to keep latency low.
         */
        @Override
        public int read(byte[] buffer, int offset, int count) throws IOException {
          return super.read(buffer, offset, Math.min(count, Short.BYTES * MICROPHONE_RATE / 25));
        }
      };
    } catch (LineUnavailableException | IllegalArgumentException | SecurityException e) {
      throw new IOException(
          "no microphone can be opened. Pipe the sound in, as in: arecord -r 16000 -f S16_LE | earmark listen --input - WORD",
          e);
    }
  }

  /**
   * Reads a file that is still being written, like {@code tail -f}. It reports the end of the
   * stream only after the file has not grown for the idle time.
   */
  private static final class GrowingFileStream extends FilterInputStream {
    private final double idleNanos;
    private boolean ended;

    GrowingFileStream(InputStream in, double idleSeconds) {
      super(in);
      idleNanos = 1e9 * idleSeconds;
    }

    @Override
    public int read(byte[] buffer, int offset, int count) throws IOException {
      long startNanos = System.nanoTime();
      int bytesRead = ended ? -1 : super.read(buffer, offset, count);
      while (bytesRead < 0 && !ended) {
        try {
          Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("listening was interrupted");
        }
        bytesRead = super.read(buffer, offset, count);
        ended = bytesRead < 0 && (double) (System.nanoTime() - startNanos) > idleNanos;
      }
      return bytesRead;
    }
  }
}
