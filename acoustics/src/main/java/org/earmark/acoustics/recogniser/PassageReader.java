package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.spotter.FrameSpan;

/** Groups utterances into passages, and reads just their samples from the recording. */
final class PassageReader {
  /** Decoding through a shorter gap is about as quick as opening the file again and seeking. */
  private static final int MAX_GAP_FRAMES = 4 * FrameSpan.FRAMES_PER_SECOND;

  /** After a seek, a lossy format's end can differ by this much from that of a whole reading. */
  private static final int MAX_SHORTFALL_FRAMES = FrameSpan.FRAMES_PER_SECOND / 2;

  private PassageReader() {}

  /** The utterances are sorted by channel and time, and the passages keep that order. */
  static List<Passage> read(Path recording, List<Utterance> utterances) throws IOException {
    List<Passage> passages = new ArrayList<>();
    for (List<Utterance> near : group(utterances, MAX_GAP_FRAMES)) {
      FrameSpan whole = Passage.spanOf(near);
      float[] samples = samples(recording, near.get(0).channel(), whole);
      for (List<Utterance> touching : group(near, 0)) {
        FrameSpan part = Passage.spanOf(touching).shift(-whole.start());
        passages.add(
            new Passage(
                touching,
                Arrays.copyOfRange(
                    samples,
                    part.start() * Passage.FRAME_SAMPLES,
                    part.end() * Passage.FRAME_SAMPLES)));
      }
    }
    return passages;
  }

  /** Splits wherever the channel changes or a gap is longer than so many frames. */
  private static List<List<Utterance>> group(List<Utterance> utterances, int maxGapFrames) {
    List<List<Utterance>> groups = new ArrayList<>();
    for (int first = 0, next; first < utterances.size(); first = next) {
      int end = utterances.get(first).span().end();
      for (next = first + 1; next < utterances.size(); next++) {
        Utterance utterance = utterances.get(next);
        if (utterance.channel() != utterances.get(first).channel()
            || utterance.startFrame() > end + maxGapFrames) {
          break;
        }
        end = Math.max(end, utterance.span().end());
      }
      groups.add(utterances.subList(first, next));
    }
    return groups;
  }

  private static float[] samples(Path recording, int channel, FrameSpan span) throws IOException {
    if (span.length() == 0) {
      return new float[0];
    }
    float[] samples =
        AudioSamples.read(
            recording, channel, span.startSeconds(), span.endSeconds(), Passage.SAMPLE_RATE);
    int missing = span.length() - samples.length / Passage.FRAME_SAMPLES;
    if (missing > Math.min(MAX_SHORTFALL_FRAMES, span.length() - 1)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "it ends before %.1f seconds, so it has changed since it was indexed",
              span.endSeconds()));
    }
    return missing == 0 ? samples : Arrays.copyOf(samples, span.length() * Passage.FRAME_SAMPLES);
  }
}
