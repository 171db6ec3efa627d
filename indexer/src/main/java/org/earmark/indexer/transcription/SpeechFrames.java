package org.earmark.indexer.transcription;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/** Cuts frames out of an utterance and puts others in. Spans are in the recording's frames. */
final class SpeechFrames {
  private SpeechFrames() {}

  /** A part of an utterance. */
  static Utterance slice(Utterance whole, FrameSpan span) {
    return assemble(whole.channel(), span, frame -> whole);
  }

  /** The utterance with another's frames wherever the two overlap. */
  static Utterance splice(Utterance whole, Utterance part) {
    FrameSpan span = part.span();
    return assemble(
        whole.channel(),
        whole.span(),
        frame -> frame >= span.start() && frame < span.end() ? part : whole);
  }

  /** The word loop's scores are differences from frame to frame, so they too can be joined. */
  private static Utterance assemble(int channel, FrameSpan span, IntFunction<Utterance> sources) {
    ByteBuffer features = ByteBuffer.allocate(span.length() * Speech.FEATURES);
    ByteBuffer loop = ByteBuffer.allocate(span.length() * WordLoop.BYTES);
    List<float[]> rows = new ArrayList<>();
    List<byte[]> junctions = new ArrayList<>();
    for (int frame = span.start(); frame < span.end(); frame++) {
      Speech speech = sources.apply(frame).speech();
      int t = frame - sources.apply(frame).startFrame();
      features.put(speech.features(), t * Speech.FEATURES, Speech.FEATURES);
      loop.put(speech.loop(), t * WordLoop.BYTES, WordLoop.BYTES);
      junctions.addAll(speech.junctions().frames(new FrameSpan(t, t + 1)));
      float[] row = new float[Posteriorgram.COLUMNS];
      for (int column = 0; column < row.length; column++) {
        row[column] = speech.confidences().confidence(column, t);
      }
      rows.add(row);
    }
    var speech = new Speech(features.array(), Posteriorgram.quantise(rows), loop.array());
    return new Utterance(channel, span.start(), speech.with(Junctions.of(junctions)));
  }
}
