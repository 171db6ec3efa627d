package org.earmark.indexer.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Upkeep;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.indexer.text.WordRun;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscriptEditorTest {
  private static final String HEARD = "And Mr. John Dash would had then leisure to consider";
  private static final String RIGHT = "And Mr. John Dashwood had then leisure to consider";

  @TempDir Path folder;
  private Path index;
  private Path tape;
  private Indexer indexer;
  private TranscriptEditor editor;

  @BeforeEach
  void indexWithCaptions() throws IOException {
    index = folder.resolve("index");
    tape =
        Files.copy(
            Sounds.DASHWOOD, Files.createDirectory(folder.resolve("tapes")).resolve("a.flac"));
    Files.writeString(
        tape.resolveSibling("a.srt"), "1\n00:00:00,100 --> 00:00:03,600\n" + HEARD + "\n");
    indexer = new Indexer(index);
    editor = new TranscriptEditor(indexer.access());
    index();
  }

  @Test
  void onlyTheWordsThatDifferAreKeptAndTheyAreAligned() throws IOException {
    Correction correction = correct(0, 10, RIGHT);

    assertThat(text()).isEqualTo(RIGHT);
    assertThat(correction.was()).isEqualTo("Dash would");
    assertThat(correction.words())
        .singleElement()
        .satisfies(
            word -> {
              assertThat(word.start()).isCloseTo(1.0, within(0.12));
              assertThat(word.end()).isCloseTo(1.58, within(0.12));
            });
  }

  @Test
  void aSecondEditOfTheSameWordsIsRefusedAndUndoGoesBackInOrder() throws IOException {
    Edit late = edit(3, 5, "Dash wood");
    Correction first = correct(3, 5, "Dashwood");

    assertThat(editor.correct(List.of(late), "Bo")).containsExactly(new Edit.Conflict("Dashwood"));
    Correction second = correct(3, 4, "Dashwode");
    assertThat(editor.undo(recording(), first)).contains(second);
    assertThat(editor.undo(recording(), second)).isEmpty();
    assertThat(text()).isEqualTo(RIGHT);
    assertThat(editor.undo(recording(), first)).isEmpty();
    assertThat(text()).isEqualTo(HEARD);
  }

  @Test
  void anySequenceOfEditsReadsAsItWouldInATextEditor() throws IOException {
    var random = new Random(18);
    List<String> expected = new ArrayList<>(List.of(HEARD.split(" ", -1)));
    List<String> pool =
        List.of("then", "a", "—", "Dashwood,", "<b>", "東京", "extraordinarily", "1984");
    for (int n = 0; n < 40; n++) {
      int from = random.nextInt(expected.size());
      int to = Math.min(from + 1 + random.nextInt(3), expected.size());
      List<String> typed =
          random
              .ints(random.nextInt(4) + (expected.size() < 6 ? 2 : 0), 0, pool.size())
              .mapToObj(pool::get)
              .toList();
      Edit edit = edit(0, expected.size(), "");
      expected.subList(from, to).clear();
      expected.addAll(from, typed);

      editor.correct(
          List.of(
              n % 2 == 0
                  ? edit(from, to, String.join(" ", typed))
                  : new Edit(
                      edit.recording(), 0, edit.span(), edit.was(), String.join(" ", expected))),
          "");

      assertThat(text()).as("edit %d", n).isEqualTo(String.join(" ", expected));
      assertThat(words()).extracting(word -> word.span().start()).isSorted();
    }
  }

  @Test
  void aCorrectionOutlastsEverythingThatRewritesItsRecording() throws IOException {
    correct(3, 5, "Dashwood");

    Files.setLastModifiedTime(tape, FileTime.fromMillis(0));
    index();
    assertThat(text()).isEqualTo(RIGHT);

    new Upkeep(index).remove(List.of("a.flac"));
    index();
    assertThat(text()).isEqualTo(RIGHT);

    tape = Files.move(tape.getParent(), folder.resolve("moved")).resolve("a.flac");
    new Upkeep(index).move(folder.resolve("tapes"), folder.resolve("moved"));
    indexer.upgrade(1, new IndexListener() {});
    assertThat(text()).isEqualTo(RIGHT);

    Files.delete(tape.resolveSibling("a.srt"));
    index();
    var engine =
        new ScriptedEngine(
            "other",
            Optional.empty(),
            utterance ->
                List.of(
                    new TimedWord("Jon", new FrameSpan(32, 48), 0.5),
                    new TimedWord("dashboard", new FrameSpan(48, 81), 0.5),
                    new TimedWord("had", new FrameSpan(81, 92), 0.5)));
    try (var transcriber = new Transcriber(indexer.access(), engine)) {
      transcriber.transcribe(recording -> true, true, new TranscriptionListener() {});
    }
    assertThat(text()).isEqualTo("Jon Dashwood had");
  }

  @Test
  void aCorrectionIsNotLaidOverOtherSpeechThatReplacedItsFile() throws IOException {
    correct(3, 5, "Dashwood");
    Files.delete(tape.resolveSibling("a.srt"));

    Files.copy(Sounds.SELFISH, tape, StandardCopyOption.REPLACE_EXISTING);
    index();
    assertThat(text()).isEmpty();

    Sounds.write(tape, Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 9));
    index();
    assertThat(text()).isEqualTo("Dashwood");
  }

  @Test
  void theIndexCatchesUpWithACorrectionThatWasOnlyStored() throws IOException {
    Correction correction = correct(3, 5, "Dashwood");
    editor.undo(recording(), correction);
    Annotations.in(index).put(correction);
    assertThat(text()).isEqualTo(HEARD);

    editor.catchUp(Annotations.in(index).correctedRecordings());

    assertThat(text()).isEqualTo(RIGHT);
  }

  private void index() throws IOException {
    indexer.index(List.of(tape), 1, new IndexListener() {});
  }

  private Correction correct(int from, int to, String text) throws IOException {
    return ((Edit.Done) editor.correct(List.of(edit(from, to, text)), "Ann").get(0))
        .correction()
        .orElseThrow();
  }

  private Edit edit(int from, int to, String text) throws IOException {
    List<TranscriptWord> words = words();
    return new Edit(
        recording(),
        0,
        words.get(from).span().union(words.get(to - 1).span()),
        new WordRun(from, to).text(words),
        text);
  }

  private Recording recording() throws IOException {
    try (StoreReader reader = indexer.access().readers().open()) {
      return reader.recordings().get(0);
    }
  }

  private List<TranscriptWord> words() throws IOException {
    try (StoreReader reader = indexer.access().readers().open()) {
      return RecordingTranscript.of(reader.utterances(recording().id())).words().stream()
          .map(RecordingTranscript.Word::word)
          .toList();
    }
  }

  private String text() throws IOException {
    return words().stream().map(TranscriptWord::text).collect(Collectors.joining(" "));
  }
}
