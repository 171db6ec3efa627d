package org.earmark.indexer.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.store.StoreReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuppliedTextTest {
  private static final String SAID = "And Mr. John Dashwood had then leisure to consider";

  @TempDir Path archive;
  @TempDir Path index;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   a.srt  | captions   | 1~00:00:01,500 --> 00:00:03,000~And Mr. John Dashwood~~2~00:00:03,000 --> 00:00:05,000~had then leisure to consider
   a.txt  | transcript | READER: And Mr. John Dashwood [coughs]~had then leisure to consider
   a.json | transcript | {"segments": [{"start": 0, "end": 4, "text": " And Mr. John Dashwood had then leisure to consider"}]}
   a.txt  | transcript | And\u00a0Mr.\u202fJohn\u00a0Dashwood had then leisure to consider
   a.json | transcript | {"segments": [{"start": 0, "end": 0}, {"start": 0, "end": 4, "avg_logprob": NaN, "text": "And Mr. John Dashwood had then leisure to consider"}]}
   a.json | transcript | {"transcription": [{"offsets": {"from": 0, "to": 4000}, "text": " And Mr. John Dashwood had then leisure to consider"}]}
   """)
  void eachWordGetsTheTimeAtWhichItIsHeard(String file, String source, String text)
      throws IOException {
    List<RecordingTranscript.Word> words = withSidecar(file, text.replace('~', '\n')).words();

    assertThat(words).map(word -> word.word().text()).containsExactly(SAID.split(" "));
    assertThat(words)
        .allMatch(word -> word.source().equals(source) && !word.word().hasProbability());
    assertThat(words.get(3).word().span().startSeconds()).isCloseTo(0.98, within(0.06));
    assertThat(words.get(6).word().span().startSeconds()).isCloseTo(2.25, within(0.06));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aWordThatIsNotHeardIsKeptInItsPlace() throws IOException {
    String written = "And Mr. John — Dashwood Привет had then leisure";

    assertThat(withSidecar("a.vtt", "WEBVTT\n\n00:00.000 --> 00:03.000\n" + written).words())
        .map(word -> word.word().text())
        .containsExactly(written.split(" "));
  }

  @Test
  void captionsInAnotherLanguageCountOnlyIfTheyAreHeard() throws IOException {
    String cue = "1\n00:00:00,000 --> 00:00:04,000\n";

    assertThat(withSidecar("a.de.srt", cue + "Und Herr Johann hatte nun Zeit zu überlegen").words())
        .isEmpty();
    assertThat(warnings).singleElement().asString().contains("a.de.srt is not used");
    assertThat(withSidecar("a.fr.srt", cue + SAID).words()).hasSize(9);
  }

  @Test
  void notesAndOtherJsonAreNoTranscript() throws IOException {
    assertThat(withSidecar("a.json", "{\"title\": \"A tape\"}").words()).isEmpty();
    assertThat(warnings).isEmpty();
    assertThat(
            withSidecar("a.txt", "Digitised from a quarter inch reel, box fourteen, shelf nine.")
                .words())
        .isEmpty();
    assertThat(warnings).singleElement().asString().contains("a.txt is not used as its transcript");
    assertThat(withSidecar("a.json", "{\"segments\": [{\"text\": \"And\", \"start\": 2}]}").words())
        .isEmpty();
    assertThat(warnings.get(1)).contains("segment 1 lacks a start and an end");
  }

  @Test
  void onTwoChannelsEachCueGoesToTheOneThatSaysIt() throws IOException {
    Sounds.write(
        archive.resolve("a.flac"),
        Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 8),
        Sounds.placed(Sounds.read(Sounds.SELFISH), 0, 8));

    List<RecordingTranscript.Word> words =
        withSidecar(
                "a.vtt",
                "WEBVTT\n\n00:00.000 --> 00:02.000\nJohn Dashwood\n\n00:00.000 --> 00:02.000\nrather cold\n")
            .words();

    assertThat(words)
        .map(word -> word.channel() + word.word().text())
        .containsExactlyInAnyOrder("0John", "0Dashwood", "1rather", "1cold");
  }

  @Test
  void wordsInTheOverlapOfTwoUtterancesAreGivenOnce() throws IOException {
    float[] clip = Arrays.copyOf(Sounds.read(Sounds.DASHWOOD), 3 * Sounds.RATE);
    float[] sound = new float[15 * clip.length];
    for (int at = 0; at < sound.length; at += clip.length) {
      System.arraycopy(clip, 0, sound, at, clip.length);
    }
    Sounds.write(archive.resolve("a.flac"), sound);
    String text = "and mister john dashwood had then leisure ".repeat(15).strip();

    assertThat(withSidecar("a.txt", text).words())
        .map(word -> word.word().text())
        .containsExactly(text.split(" "));
  }

  private RecordingTranscript withSidecar(String name, String text) throws IOException {
    if (!Files.exists(archive.resolve("a.flac"))) {
      Files.copy(Sounds.DASHWOOD, archive.resolve("a.flac"));
    }
    Files.writeString(archive.resolve(name), text);
    var indexer = new Indexer(index);
    indexer.index(
        List.of(archive),
        1,
        new IndexListener() {
          @Override
          public void warning(Path file, String message) {
            warnings.add(message);
          }
        });
    try (StoreReader reader = indexer.access().readers().open()) {
      return RecordingTranscript.of(reader.utterances(reader.recordings().get(0).id()));
    }
  }
}
