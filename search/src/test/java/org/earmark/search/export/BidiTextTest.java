package org.earmark.search.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.Test;

class BidiTextTest {
  @Test
  void onlyTextWithRightToLeftLettersIsIsolated() {
    assertThat(BidiText.isolate("tape 12, 東京")).isEqualTo("tape 12, 東京");
    assertThat(BidiText.isolate("BBC قالت اليوم")).isEqualTo("\u2067BBC قالت اليوم\u2069");
    assertThat(BidiText.isolate("a tape of שלום")).isEqualTo("\u2068a tape of שלום\u2069");
  }

  @Test
  void captionsKeepTheirDirectionAndTheirLackOfSpaces() {
    assertThat(TranscriptFormat.SRT.write(transcript("ذهب", "اليوم.")))
        .contains("\n\u200Fذهب اليوم.\u200F\n");
    assertThat(TranscriptFormat.VTT.write(transcript("東京", "へ", "行く。"))).contains("\n東京へ行く。\n");
  }

  private static RecordingTranscript transcript(String... texts) {
    List<TranscriptWord> words =
        IntStream.range(0, texts.length)
            .mapToObj(
                n ->
                    new TranscriptWord(
                        texts[n],
                        texts[n],
                        List.of(),
                        false,
                        new FrameSpan(10 * n, 10 * n + 10),
                        1))
            .toList();
    return RecordingTranscript.ofPassages(
        List.of(
            new TranscriptPassage(
                0, new FrameSpan(0, 100), new UtteranceText("script", words, false))));
  }
}
