package org.earmark.language.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenTextTest {
  private static final String SAID = "Good evening. This is the news.";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WEBVTT - News\nKind: captions\n\nREGION\nid:top\n\nSTYLE\n::cue { color: red }\n\nNOTE\nby a machine\n\nthe opening\n00:01.000 --> 00:02.000 line:0 align:start\n<v.loud Zoë Brun>Good <00:01.500><c.x>evening.</c>\n\nNOTE a --> b\n\n7f3a/12-0\n00:02.000 --> 00:03.000\n&lrm;This&nbsp;is <ruby>the<rt>thee</rt></ruby> n&#101;w&#x73;&period;",
        "WEBVTT\n\n1\n00:00:01.000 --> 00:00:02.000\nZoë Brun: Good evening.\n\n2\n00:00:02.000 --> 00:00:03.000\nBen (he/him): This is the news.",
        "WEBVTT\n\n00:01.000 --> 00:02.000\nGood evening.\n\nWEBVTT\nX-TIMESTAMP-MAP=LOCAL:00:00:00.000,MPEGTS:0\n\n00:01.000 --> 00:02.000\nGood evening.\n\n00:02.000 --> 00:03.000\nThis is the news.",
        "1\n00:00:01,000 --> 00:00:02,000 X1:10 X2:20\n{\\an8}<font color=\"red\">- Good</font>\\Nevening. [door\nslams]\n\n2\n00:00:02,000 --> 00:00:03,000\n>> ANNA: ♪ This is (LAUGHTER)\n\nthe news. (clears throat)",
        "1\n\n00:00:01,000 --> 00:00:02,000\n\nGood evening.\n\n\n\n2\n\n00:00:02,000 --> 00:00:03,000\n\nThis is the news.",
        "0:00:01.000,0:00:02.000\nGood evening.\n\n0:00:02.000,0:00:03.000\nThis is[br]the news.",
        "0:0:1.0 --> 0:0:2.0\nZoë Brun\nGood evening.\n0:0:2.0 --> 0:0:3.0\nOkafor, Ben\nThis is the news.",
      })
  void onlySpeechIsTakenFromCaptions(String text) {
    WrittenText written = WrittenText.parse(text);

    assertThat(written.cues())
        .containsExactly(
            new WrittenText.Cue(1, 2, "Good evening."),
            new WrittenText.Cue(2, 3, "This is the news."));
    assertThat(speech(text)).isEqualTo(SAID);
    assertThat(written.problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Zoë Brun  0:00\nGood evening.\n\nzoe's ipad  12:01\nThis is the news.\n\nTranscribed by https://otter.ai",
        "Zoë Brun 0:00\nGood evening.\nBen 1:02:03\nThis is the news.",
        "Zoë Brun (00:00):\nGood evening.\n\nSpeaker 2: (00:01)\nThis is the news.",
        "Zoë Brun (00:00)\nGood evening.\n\nBen (00:01)\nThis is the news.",
        "[Zoë Brun] 10:15:22\nGood evening.\n\n[Ben] 10:15:24\nThis is the news.",
        "[00:00:00] Zoë Brun: Good evening.\n[00:00:01] Ben: This is [inaudible 00:00:02] the news.",
        "00:00:00 Speaker 1\nGood evening.\n00:00:01 Zoë Brun\nThis is the news.",
        "00:00:00 - Zoë: Good evening.\n00:00:01 - Ben: This is the news.",
        "Zoë Brun\n00:00\nGood evening.\n\nBen\n00:01\nThis is the news.",
        "00:00\nZoë Brun\nGood evening.\n00:01\nBen\nThis is the news.",
        "\033[32mGood\033[0m evening. This is the news.",
        "0:00\nGood evening.\n0:01\nThis is the news.",
        "**Zoë Brun:** Good evening.\n\n**Dr. van der Berg:** This is the news.",
        "Zoë: Good evening. This is the news.",
        "zoe brun: Good evening.\nzoe brun: This is the news.",
        "[SPEAKER_00]: Good evening.\nSPEAKER_01: This is\nspk_0: the\nSpeaker B\nnews.",
        "[00:00.000 --> 00:01.000]  Good evening.\n[00:00:01.000 --> 00:00:03.000]  (speaker 1) This is the news.",
        "00:00.000 --> 00:01.000 Good evening.\n00:01.000 --> 00:03.000 This is the news.",
        "[0.00s -> 1.00s] Good evening.\n[1.00s -> 3.00s] This is the news.",
        "start\tend\ttext\n0\t1000\tGood evening.\n1000\t3000\tThis is the news.",
        "I: Good evening. #00:00:01-2#\nB1: This is the news. #00:00:03-0#",
      })
  void labelsAndStampsAreNotSpeech(String text) {
    assertThat(speech(text)).isEqualTo(SAID);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10:30 is when we left.",
        "We left\nAt 10:30\nand read\nJohn 3:16",
        "He said: come in.\nShe said: no.",
        "Chapter One: The Harbour",
        "Remember: The tide turns.",
        "It was (as I said) 3 < 5, at AT&T.",
        "We sailed to\nKelderwick: a small town.",
      })
  void speechThatLooksLikeThemIsKept(String text) {
    assertThat(speech(text)).isEqualTo(text.replace('\n', ' '));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00:00:04,900 --> 00:00:04,200",
        "00:00:04,000 --> soon",
        "00:00:04,000 00:00:05,000",
        "xx --> yy",
        "-00:00:01,000 --> 00:00:05,000"
      })
  void aBadCueLosesItsTimesButNotItsWords(String timing) {
    String text =
        "1\n00:00:01,000 --> 00:00:02,000\nGood\n\n2\n"
            + timing
            + "\nevening.\n\n3\n00:00:06,000 --> 00:00:07,000\nThis is the news.";

    assertThat(WrittenText.parse(text).cues())
        .map(WrittenText.Cue::text)
        .containsExactly("Good", "This is the news.");
    assertThat(WrittenText.parse(text).problems())
        .singleElement()
        .asString()
        .startsWith("line 6: ");
    assertThat(speech(text)).isEqualTo(SAID);
  }

  @Test
  void whatIsSaidTwiceStaysTwice() {
    assertThat(speech(captions(List.of("No.", "No.", "No. Never.", "1984", "Never again."))))
        .isEqualTo("No. No. No. Never. 1984 Never again.");
  }

  @Test
  void captionsThatGrowWordByWordGiveEachOnce() {
    assertThat(
            speech(
                captions(
                    List.of(
                        "Good",
                        "Good evening.",
                        "Good evening.\nThis is",
                        "This is the",
                        "This is the\nnews."))))
        .isEqualTo(SAID);
  }

  @Property(tries = 100, seed = "1")
  void rollingCaptionsGiveEachWordOnce(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int rows) {
    var random = new Random(seed);
    List<String> lines =
        IntStream.range(0, 3 + random.nextInt(30))
            .mapToObj(n -> "very ".repeat(random.nextInt(3)) + "word" + n)
            .toList();
    List<String> cues = new ArrayList<>();
    for (int end = 1; end <= lines.size(); end++) {
      cues.add(" \n" + String.join("\n", lines.subList(Math.max(0, end - rows), end)));
      if (rows == 2 && seed % 2 == 0) {
        cues.add(lines.get(end - 1) + "\n ");
      }
    }

    assertThat(speech(captions(cues))).isEqualTo(String.join(" ", lines));
  }

  private static String captions(List<String> cues) {
    return IntStream.range(0, cues.size())
        .mapToObj(n -> "%02d:00.000 --> %02d:00.000\n%s\n\n".formatted(n, n + 1, cues.get(n)))
        .collect(Collectors.joining("", "WEBVTT\n\n", ""));
  }

  private static String speech(String text) {
    return WrittenText.parse(text).speech().strip().replaceAll("\n+", " ");
  }
}
