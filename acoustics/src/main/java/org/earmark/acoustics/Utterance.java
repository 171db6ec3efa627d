package org.earmark.acoustics;

import java.util.List;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/** Up to 20 seconds of speech on one channel, from a frame counted from the recording's start. */
public record Utterance(int channel, int startFrame, Speech speech) {
  /** In the recording's frames. */
  public FrameSpan span() {
    return new FrameSpan(startFrame, startFrame + speech.frames());
  }

  /** With the junctions that the word loop finds in its stored confidences. Needs every column. */
  public Utterance withJunctions() {
    float[][] rows = new float[speech.frames()][Posteriorgram.COLUMNS];
    for (int t = 0; t < rows.length; t++) {
      for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
        rows[t][column] = speech.confidences().confidence(column, t);
      }
    }
    WordLoop.Heard heard = CmuDictionary.wordLoop().hear(List.of(rows));
    var junctions =
        Junctions.of(IntStream.range(0, rows.length).mapToObj(heard::junction).toList());
    return new Utterance(channel, startFrame, speech.with(junctions));
  }
}
