package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reference times are from forced alignment with PocketSphinx. */
class AlignerTest {
  private static final String DASHWOOD =
      "And Mr. John Dashwood had then leisure to consider how much there might be prudently in his power to do for them.";
  private static final String SELFISH =
      "Unless to be rather cold-hearted and rather selfish is to be ill disposed.";

  /** The first clip, and from ten seconds on the second. */
  private static List<Utterance> speech;

  @BeforeAll
  static void analyse(@TempDir Path folder) throws IOException {
    float[] sound = Sounds.placed(Sounds.read(Sounds.SELFISH), 10, 16);
    float[] first = Sounds.read(Sounds.DASHWOOD);
    System.arraycopy(first, 0, sound, 0, first.length);
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      speech =
          analyser
              .analyse(Sounds.write(folder.resolve("both.wav"), sound), share -> {})
              .utterances();
    }
  }

  @Test
  void timesWordsAsTheyAreWritten() {
    Aligner.Result result = align("READER: " + DASHWOOD + " [coughs]\n\n" + SELFISH);

    assertThat(result.misfits()).isEmpty();
    assertThat(result.words())
        .hasSize(35)
        .extracting(Aligner.Word::text)
        .startsWith("And", "Mr", "John")
        .contains("cold-hearted");
    assertThat(result.words().get(3).span().startSeconds()).isCloseTo(0.98, within(0.05));
    assertThat(result.words().get(3).span().endSeconds()).isCloseTo(1.58, within(0.05));
    assertThat(result.words().get(3).phonemes())
        .extracting(s -> s.phoneme().name())
        .containsExactly("D", "AE", "SH", "W", "UH", "D");
    assertThat(result.words().get(22).span().startSeconds()).isBetween(10.0, 10.5);
  }

  @Test
  void captionsAreATranscriptToo() {
    String captions =
        "1\n00:00:00,000 --> 00:00:07,000\n<i>"
            + DASHWOOD
            + "</i>\n\n2\n00:00:10,000 --> 00:00:15,000\n"
            + SELFISH;

    assertThat(align(captions).words())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("line")
        .isEqualTo(align(DASHWOOD + " " + SELFISH).words());
  }

  @Test
  void wordsThatWereNotSaidAreNamedWithTheirLineAndTheRestAreTimed() {
    Aligner.Result result =
        align(DASHWOOD + "\nSeventeen purple giraffes juggled quietly\n" + SELFISH);

    assertThat(result.misfits())
        .singleElement()
        .asString()
        .startsWith("line 2: 'Seventeen purple giraffes")
        .contains("to 10.");
    assertThat(result.words()).hasSize(35);
  }

  @Test
  void speechThatTheTranscriptLacksIsNamedWithItsTime() {
    assertThat(align(DASHWOOD).misfits())
        .singleElement()
        .asString()
        .contains("lacks speech from 6.", "after 'them'");
  }

  @Test
  void anotherRecordingsTranscriptDoesNotFit() {
    Aligner.Result result =
        align(
            "The harbour authority announced yesterday that dredging will continue throughout the winter months.");

    assertThat(result.misfits()).isNotEmpty();
  }

  @Test
  void aTranscriptThatCannotBeReadSaysWhere() {
    assertThatThrownBy(() -> align("and\nmister 東京")).hasMessageStartingWith("line 2: '東'");
    assertThatThrownBy(() -> align("... [music]")).hasMessage("it holds no words");
  }

  private static Aligner.Result align(String text) {
    return Aligner.align(speech, text, Lexicon.EMPTY);
  }
}
