package org.earmark.search.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.Clips;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.audio.WavStream;
import org.earmark.indexer.annotation.Place;
import org.earmark.spotter.FrameSpan;

/**
 * The passages of a collection as one mono WAV file, with a short silence between them. It is
 * decoded as it is written.
 */
public final class JoinedSound {
  private static final int GAP_SAMPLES = WavStream.RATE / 2;
  private static final int SAMPLES_PER_FRAME = WavStream.RATE / FrameSpan.FRAMES_PER_SECOND;
  private static final int PIECE_FRAMES = 60 * FrameSpan.FRAMES_PER_SECOND;
  private static final long MAX_SAMPLES = 24L * 3600 * WavStream.RATE;

  private final List<Citation> citations;
  private final long samples;

  /** Every passage's recording must be in the index. */
  public JoinedSound(List<Citation> citations) {
    this.citations = citations;
    samples =
        citations.stream()
                .mapToLong(
                    citation ->
                        (long) citation.place().span().length() * SAMPLES_PER_FRAME + GAP_SAMPLES)
                .sum()
            - GAP_SAMPLES;
    if (samples > MAX_SAMPLES) {
      throw new IllegalArgumentException("a joined sound file may last 24 hours at most");
    }
  }

  public long bytes() {
    return WavHeader.BYTES + 2 * samples;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(WavHeader.shorts(WavStream.RATE, samples).array());
    for (int n = 0; n < citations.size(); n++) {
      out.write(new byte[n == 0 ? 0 : 2 * GAP_SAMPLES]);
      Place place = citations.get(n).place();
      Path file = citations.get(n).recording().orElseThrow().path();
      for (int start = place.span().start(); start < place.span().end(); start += PIECE_FRAMES) {
        var piece = new FrameSpan(start, Math.min(start + PIECE_FRAMES, place.span().end()));
        byte[] wav = Clips.wav(file, place.channel(), piece.startSeconds(), piece.endSeconds());
        // Silence fills a piece that reaches past the recording's end, as the header has promised.
        out.write(
            Arrays.copyOfRange(
                wav, WavHeader.BYTES, WavHeader.BYTES + 2 * SAMPLES_PER_FRAME * piece.length()));
      }
    }
  }
}
