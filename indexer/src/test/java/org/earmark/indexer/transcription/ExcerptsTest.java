package org.earmark.indexer.transcription;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.format.LanguageSource;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.Test;

class ExcerptsTest {
  private static final Engine ENGINE = ScriptedEngine.ticking("script");

  @Property(tries = 50, seed = "1")
  void aSliceGoesBackExactlyWhereItCameFrom(@ForAll long seed) {
    var random = new Random(seed);
    Utterance first = noise(random);
    Utterance second = noise(random);
    int start = 100 + random.nextInt(200);
    var span = new FrameSpan(start, start + 1 + random.nextInt(100));

    Speech spliced = SpeechFrames.splice(first, SpeechFrames.slice(second, span)).speech();

    for (int t = 0; t < spliced.frames(); t++) {
      Speech wanted = (span.overlap(new FrameSpan(100 + t, 101 + t)) > 0 ? second : first).speech();
      assertThat(frame(spliced, t)).isEqualTo(frame(wanted, t));
    }
  }

  @Test
  void excerptsAddUpAndALaterOneReplacesWhatItCovers() {
    Utterance whole = noise(new Random(1));

    UtteranceText text =
        new ResultMerger(ENGINE, LanguageSource.DETECTED)
            .merge(
                StoredUtterance.of(whole),
                null,
                List.of(
                    heard(whole, 300, 400, "c", false),
                    heard(whole, 100, 150, "old", false),
                    heard(whole, 110, 200, "a", false)))
            .recognised();

    assertThat(text.words()).map(TranscriptWord::text).containsExactly("a", "c");
    assertThat(text.excerpts()).containsExactly(new FrameSpan(100, 200), new FrameSpan(300, 400));
    assertThat(text.isWhole()).isFalse();
  }

  @Test
  void aDoubtfulExcerptSpeaksOnlyForItsWords() throws IOException {
    Utterance whole = noise(new Random(1));

    UtteranceText text =
        new ResultMerger(ENGINE, LanguageSource.DETECTED)
            .merge(StoredUtterance.of(whole), null, List.of(heard(whole, 100, 300, "a", true)))
            .recognised();

    UtteranceText stored = UtteranceText.of(text.toBytes());
    assertThat(stored.doubtful()).isTrue();
    assertThat(stored.covers(new FrameSpan(195, 215))).isTrue();
    assertThat(stored.covers(new FrameSpan(250, 270))).isFalse();
  }

  @Test
  void anExcerptNeverReplacesAWholeText() {
    Utterance whole = noise(new Random(1));
    StoredUtterance done =
        StoredUtterance.of(whole).withRecognised(new UtteranceText("script", List.of(), false));

    assertThat(
            new ResultMerger(ENGINE, LanguageSource.DETECTED)
                .merge(done, null, List.of(heard(whole, 100, 300, "a", false))))
        .isSameAs(done);
  }

  private static Transcription heard(
      Utterance whole, int start, int end, String word, boolean doubtful) {
    var span = new FrameSpan(start, end);
    return new Transcription(
        SpeechFrames.slice(whole, span),
        List.of(new TimedWord(word, new FrameSpan(span.middle(), span.middle() + 10), 1)),
        doubtful);
  }

  private static List<Object> frame(Speech speech, int t) {
    return List.of(
        ByteBuffer.wrap(speech.features(), t * Speech.FEATURES, Speech.FEATURES),
        ByteBuffer.wrap(speech.loop(), t * WordLoop.BYTES, WordLoop.BYTES),
        IntStream.range(0, Posteriorgram.COLUMNS)
            .mapToObj(column -> speech.confidences().confidence(column, t))
            .toList());
  }

  /** From frame 100 to frame 400. */
  private static Utterance noise(Random random) {
    byte[] features = new byte[300 * Speech.FEATURES];
    byte[] loop = new byte[300 * WordLoop.BYTES];
    byte[][] columns = new byte[Posteriorgram.COLUMNS][150];
    Stream.concat(Stream.of(features, loop), Stream.of(columns)).forEach(random::nextBytes);
    return new Utterance(0, 100, new Speech(features, new Posteriorgram(300, columns), loop));
  }
}
