package org.earmark.search.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.Test;

class TranscriptFormatTest {
  private static final RecordingTranscript TRANSCRIPT =
      new RecordingTranscript(
          List.of(
              word("<b>", 0, 0),
              word("&", 10, 0),
              word("Yes.", 15, 1),
              word("-->", 20, 0),
              word("Later.", 180_500, 0)),
          List.of(new FrameSpan(100, 200)));

  @Test
  void captionsKeepChannelsApartAndTheirTextStaysText() {
    assertThat(TranscriptFormat.VTT.write(TRANSCRIPT))
        .isEqualTo(
            """
     WEBVTT

     00:00:00.000 --> 00:00:00.600
     <v Channel 0>&lt;b&gt; &amp; --&gt;

     00:00:00.300 --> 00:00:00.500
     <v Channel 1>Yes.

     01:00:10.000 --> 01:00:10.200
     <v Channel 0>Later.

     """);
    assertThat(TranscriptFormat.SRT.write(TRANSCRIPT))
        .contains("1\n00:00:00,000 --> 00:00:00,600\nChannel 0: <b> & ->\n\n2\n");
  }

  @Test
  void textMarksADoubtfulPassage() {
    assertThat(TranscriptFormat.TEXT.write(TRANSCRIPT))
        .isEqualTo("Channel 0: <b> & -->\nChannel 1: Yes. [?]\nChannel 0: Later.\n");
  }

  @Test
  void jsonHasEachWordAndTheSpeechWithoutText() {
    assertThat(TranscriptFormat.JSON.write(TRANSCRIPT))
        .contains(
            "{\"text\":\"Yes.\",\"start\":0.3,\"end\":0.5,\"channel\":1,\"probability\":0.5,",
            "\"untranscribed\":[{\"start\":2.0,\"end\":4.0}]");
  }

  private static RecordingTranscript.Word word(String text, int start, int channel) {
    return new RecordingTranscript.Word(
        new TranscriptWord(text, "", List.of(), true, new FrameSpan(start, start + 10), 0.5),
        channel,
        "whisper-base",
        channel == 1);
  }
}
