package org.earmark.indexer.transcription;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.correction.Edit;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LanguageChoiceTest {
  @TempDir Path archive;
  @TempDir Path index;

  private final List<String> warnings = new ArrayList<>();
  private ScriptedEngine engine = ScriptedEngine.ticking("a");

  @BeforeEach
  void indexOneRecording() throws IOException {
    Files.copy(Sounds.DASHWOOD, archive.resolve("a.flac"));
    catalogue("");
  }

  @Test
  void theOptionReplacesWhatWasDetectedAndLastsUntilAnotherIsGiven() throws IOException {
    assertThat(transcribe(Optional.empty())).isEqualTo("en");
    assertThat(transcribe(Optional.of("fr"))).isEqualTo("fr");
    assertThat(transcribe(Optional.of("fr"))).isEqualTo("nothing");
    assertThat(transcribe(Optional.empty())).isEqualTo("nothing");
    assertThat(transcribe(Optional.of(""))).isEqualTo("en");
    assertThat(transcribe(Optional.of(""))).isEqualTo("nothing");
  }

  @Test
  void anIndexRemembersALanguageForNewSpeech() throws IOException {
    RecogniserSetting.setLanguage(new Indexer(index).access(), "de");

    assertThat(transcribe(Optional.empty())).isEqualTo("de");
  }

  @Test
  void theColumnComesFirstAndEveryChangeOfItTranscribesAgain() throws IOException {
    catalogue("fre");
    assertThat(CatalogueLanguage.hasUnsearchableSpeech(recording())).isTrue();
    assertThat(transcribe(Optional.of("de"))).isEqualTo("fr");
    assertThat(CatalogueLanguage.hasUnsearchableSpeech(recording())).isFalse();
    catalogue("French (Canada)");
    assertThat(transcribe(Optional.empty())).isEqualTo("nothing");
    catalogue("Español; eng");
    assertThat(transcribe(Optional.empty())).isEqualTo("es");
    catalogue("");
    assertThat(transcribe(Optional.empty())).isEqualTo("en");
    assertThat(warnings).isEmpty();
  }

  @Test
  void anUnknownLanguageInTheColumnIsNamedAndIgnored() throws IOException {
    catalogue("Klingon");

    assertThat(transcribe(Optional.empty())).isEqualTo("en");
    assertThat(warnings).singleElement().asString().contains("'Klingon'");
  }

  @Test
  void captionsInAnotherScriptShareTheSpeechAndThenTakeTheRecognisersTimes() throws IOException {
    Files.writeString(
        archive.resolve("a.srt"),
        "1\n00:00:00,000 --> 00:00:07,000\nДобрый вечер, дорогие слушатели\n");
    catalogue("");
    assertThat(stored().supplied().words()).hasSize(4).allMatch(word -> word.span().length() > 25);

    engine =
        new ScriptedEngine(
            "a",
            Optional.empty(),
            u ->
                List.of(
                    new TimedWord("вечер", new FrameSpan(40, 60), 1, "ru"),
                    new TimedWord("дорогие", new FrameSpan(60, 95), 1, "ru")));
    engine.detected = "ru";
    transcribe(Optional.empty());

    assertThat(stored().supplied().language()).isEqualTo("ru");
    assertThat(stored().supplied().words().get(1).span()).isEqualTo(new FrameSpan(40, 60));
  }

  @Test
  void aTranscriptWithoutSpacesIsUsedOnceTheCatalogueNamesItsLanguageAndCanBeCorrected()
      throws IOException {
    Files.writeString(archive.resolve("a.txt"), "私の部屋はあまり広くありません。日本語で書かれた本を読みます。");
    catalogue("");
    assertThat(stored().supplied().isPresent()).isFalse();

    catalogue("jpn");
    assertThat(stored().supplied().language()).isEqualTo("ja");
    List<TranscriptWord> words = stored().supplied().words();
    FrameSpan span = words.get(0).span().union(words.get(2).span());
    new TranscriptEditor(new Indexer(index).access())
        .correct(List.of(new Edit(recording(), 0, span, "私の部屋", "彼の学校")), "");

    assertThat(stored().text().words()).map(TranscriptWord::text).startsWith("彼", "の", "学校", "は");
    assertThat(stored().text().language()).isEqualTo("ja");
  }

  private void catalogue(String language) throws IOException {
    Path table =
        Files.writeString(
            archive.resolve("catalogue.csv"),
            "file,title,language\na.flac,A,\"" + language + "\"\n");
    new Indexer(index)
        .withMetadata(table)
        .index(List.of(archive.resolve("a.flac")), 1, new IndexListener() {});
  }

  /** Returns the language that it was transcribed in, or "nothing". */
  private String transcribe(Optional<String> option) throws IOException {
    engine.seen.clear();
    try (var transcriber = new Transcriber(new Indexer(index).access(), engine, option)) {
      transcriber.transcribe(
          recording -> true,
          false,
          new TranscriptionListener() {
            @Override
            public void warning(Recording recording, String text) {
              warnings.add(text);
            }
          });
    }
    return engine.seen.isEmpty()
        ? "nothing"
        : String.join(" ", recording().transcribed().languages());
  }

  private Recording recording() throws IOException {
    try (StoreReader reader = new Indexer(index).access().readers().open()) {
      return reader.recordings().get(0);
    }
  }

  private StoredUtterance stored() throws IOException {
    try (StoreReader reader = new Indexer(index).access().readers().open()) {
      return reader.utterances(recording().id()).get(0);
    }
  }
}
