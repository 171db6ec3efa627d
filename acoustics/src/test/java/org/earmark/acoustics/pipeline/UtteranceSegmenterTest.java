package org.earmark.acoustics.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

class UtteranceSegmenterTest {
  @Property(seed = "1", tries = 60)
  void everyPhraseLiesWholeInSomeUtterance(@ForAll long seed) {
    var random = new Random(seed);
    List<Boolean> speech = new ArrayList<>();
    while (speech.size() < 4000) {
      append(speech, false, random.nextInt(random.nextInt(8) == 0 ? 200 : 25));
      append(speech, true, 1 + random.nextInt(300));
    }

    List<FrameSpan> spans = cut(speech);

    assertThat(spans)
        .allMatch(
            span -> span.length() <= UtteranceSegmenter.MAX_FRAMES && span.end() <= speech.size());
    for (int start = 0; start < speech.size(); start++) {
      var phrase = longestPhrase(speech, start);
      assertThat(
              phrase.length() == 0
                  || spans.stream().anyMatch(span -> span.overlap(phrase) == phrase.length()))
          .as("%s is in an utterance", phrase)
          .isTrue();
    }
  }

  @Example
  void aLongSilenceIsDroppedAndLaterTimesAreKept() {
    List<Boolean> speech = new ArrayList<>();
    append(speech, false, 500);
    append(speech, true, 300);
    append(speech, false, 5000);
    append(speech, true, 100);

    assertThat(cut(speech)).containsExactly(new FrameSpan(490, 810), new FrameSpan(5790, 5900));
  }

  @Example
  void silenceGivesNoUtterance() {
    List<Boolean> speech = new ArrayList<>();
    append(speech, false, 3000);

    assertThat(cut(speech)).isEmpty();
  }

  /** From a speech frame on, as far as the overlap, over pauses that a phrase may hold. */
  private static FrameSpan longestPhrase(List<Boolean> speech, int start) {
    int end = start;
    int last = Math.min(start + UtteranceSegmenter.OVERLAP_FRAMES, speech.size());
    for (int t = start; speech.get(start) && t < last && t - end <= 30; t++) {
      end = speech.get(t) ? t + 1 : end;
    }
    return new FrameSpan(start, end);
  }

  private static void append(List<Boolean> speech, boolean value, int frames) {
    speech.addAll(Collections.nCopies(frames, value));
  }

  /** Each frame carries its own number, which shows whether an utterance's start is true. */
  private static List<FrameSpan> cut(List<Boolean> speech) {
    List<FrameSpan> spans = new ArrayList<>();
    var segmenter =
        new UtteranceSegmenter(
            0,
            utterance -> {
              assertThat(ByteBuffer.wrap(utterance.speech().features()).getInt())
                  .isEqualTo(utterance.startFrame());
              spans.add(
                  new FrameSpan(0, utterance.speech().frames()).shift(utterance.startFrame()));
            });
    for (int t = 0; t < speech.size(); t++) {
      float[] confidences = new float[Posteriorgram.COLUMNS];
      confidences[Phoneme.SIL.column()] = speech.get(t) ? -5 : 0;
      segmenter.add(
          new Frame(
              ByteBuffer.allocate(Speech.FEATURES).putInt(t).array(),
              confidences,
              new byte[WordLoop.BYTES],
              new byte[0]));
    }
    segmenter.skip(0);
    return spans;
  }
}
