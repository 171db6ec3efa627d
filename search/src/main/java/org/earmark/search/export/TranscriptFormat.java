package org.earmark.search.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.language.analysis.Spacing;
import org.earmark.language.text.Sentences;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/** The forms in which a recording's transcript is shown. */
public enum TranscriptFormat {
  TEXT,
  VTT,
  SRT,
  JSON;

  /** Two lines of the usual 42 characters. */
  private static final int MAX_CUE_CHARACTERS = 84;

  private static final int MAX_CUE_FRAMES = 7 * FrameSpan.FRAMES_PER_SECOND;
  private static final int CUE_PAUSE_FRAMES = FrameSpan.FRAMES_PER_SECOND;

  /** Short sentences share a cue, so that it stays on the screen long enough to read. */
  private static final int MIN_CUE_CHARACTERS = 20;

  /** A line of plain text is a sentence, unless that is longer than this or holds such a pause. */
  private static final int MAX_LINE_CHARACTERS = 400;

  private static final int LINE_PAUSE_FRAMES = 3 * FrameSpan.FRAMES_PER_SECOND;

  private record Cue(FrameSpan span, int channel, String text, boolean doubtful) {}

  public String write(RecordingTranscript transcript) {
    if (this == JSON) {
      return json(transcript);
    }
    List<Cue> cues = cues(transcript);
    boolean channels = cues.stream().map(Cue::channel).distinct().count() > 1;
    var out = new StringBuilder(this == VTT ? "WEBVTT\n\n" : "");
    for (int n = 0; n < cues.size(); n++) {
      Cue cue = cues.get(n);
      String label = channels ? "Channel " + cue.channel() : "";
      String times =
          HitFormats.time(cue.span().startSeconds())
              + " --> "
              + HitFormats.time(cue.span().endSeconds());
      out.append(
          switch (this) {
            case VTT ->
                times
                    + "\n"
                    + (channels ? "<v " + label + ">" : "")
                    + HitFormats.escape(BidiText.caption(cue.text()))
                    + "\n\n";
            case SRT ->
                (n + 1)
                    + "\n"
                    + times.replace('.', ',')
                    + "\n"
                    + (channels ? label + ": " : "")
                    + BidiText.caption(cue.text()).replace("-->", "->")
                    + "\n\n";
            default ->
                (channels ? label + ": " + BidiText.isolate(cue.text()) : cue.text())
                    + (cue.doubtful() ? " [?]" : "")
                    + "\n";
          });
    }
    return out.toString();
  }

  private static String json(RecordingTranscript transcript) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    transcript.languages().forEach(json.putArray("languages")::add);
    ArrayNode words = json.putArray("words");
    for (RecordingTranscript.Word next : transcript.words()) {
      TranscriptWord word = next.word();
      words
          .addObject()
          .put("text", word.text())
          .put("start", word.span().startSeconds())
          .put("end", word.span().endSeconds())
          .put("channel", next.channel())
          .put(
              "probability",
              word.hasProbability()
                  ? Double.valueOf(Math.round(1000 * word.probability()) / 1000.0)
                  : null)
          .put("source", next.source())
          .put("doubtful", next.doubtful())
          .put("language", next.language());
    }
    ArrayNode gaps = json.putArray("untranscribed");
    transcript
        .untranscribed()
        .forEach(
            span ->
                gaps.addObject().put("start", span.startSeconds()).put("end", span.endSeconds()));
    return json + "\n";
  }

  private List<Cue> cues(RecordingTranscript transcript) {
    List<Cue> cues = new ArrayList<>();
    Map<Integer, Integer> open = new HashMap<>();
    for (RecordingTranscript.Word next : transcript.words()) {
      String text = next.word().text().replaceAll("[\\p{Cc}\\v]", " ");
      // A word that was not heard has no length, and a cue must have one.
      FrameSpan span =
          next.word()
              .span()
              .union(new FrameSpan(next.word().span().start(), next.word().span().start() + 1));
      Integer at = open.get(next.channel());
      if (at != null && takes(cues.get(at), text, span)) {
        Cue cue = cues.get(at);
        cues.set(
            at,
            new Cue(
                cue.span().union(span),
                cue.channel(),
                Spacing.join(List.of(cue.text(), text)),
                cue.doubtful() || next.doubtful()));
      } else {
        open.put(next.channel(), cues.size());
        cues.add(new Cue(span, next.channel(), text, next.doubtful()));
      }
    }
    return cues;
  }

  private boolean takes(Cue cue, String word, FrameSpan span) {
    int characters = width(Spacing.join(List.of(cue.text(), word)));
    int pause = span.start() - cue.span().end();
    boolean fits =
        this == TEXT
            ? characters <= MAX_LINE_CHARACTERS && pause < LINE_PAUSE_FRAMES
            : characters <= MAX_CUE_CHARACTERS
                && pause < CUE_PAUSE_FRAMES
                && span.end() - cue.span().start() <= MAX_CUE_FRAMES;
    String last = cue.text().substring(cue.text().lastIndexOf(' ') + 1);
    return fits && !(Sentences.endsWith(last) && width(cue.text()) >= MIN_CUE_CHARACTERS);
  }

  /** A Chinese, Japanese or Korean character takes the room of two letters. */
  private static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                UCharacter.getIntPropertyValue(c, UProperty.EAST_ASIAN_WIDTH)
                        == UCharacter.EastAsianWidth.WIDE
                    ? 2
                    : 1)
        .sum();
  }
}
