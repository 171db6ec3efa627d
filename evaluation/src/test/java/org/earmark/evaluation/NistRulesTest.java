package org.earmark.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from F4DE's {@code KWSecf.pm} and {@code RTTMList.pm}. */
class NistRulesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a 1 0 100 bnews; a 1 200 50 bnews; b 1 0 30 bnews, 180",
    "a 1 0 100 cts; a 2 0 100 cts, 100",
    "a 1 60 100 bnews; a 1 0 100 bnews, 160",
    "a 1 0 100 bnews; a 1 10 20 bnews, 30",
    "a 1 0 100 splitcts; b 1 0 100 splitcts, 100",
    "a 1 0 100 splitcts; a 2 0 100 splitcts; b 1 0 10.5 bnews, 60.5"
  })
  void theDurationCountsOverlapsOnceAndSidesOfCallsHalf(String excerpts, double seconds)
      throws IOException {
    assertThat(reference(excerpts, "1 harbour lex", "harbour").seconds).isEqualTo(seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "1 wall lex; 3 wall frag; 5 wall fp; 7 wall propernoun, wall, 2",
    "1 sea lex; 1.4 wall lex; 3 sea frag; 3.4 wall lex, sea wall, 1",
    "1 sea lex; 1.4 wall frag, sea wall, 1",
    "1 sea lex; 1.4 wall lex; 3 sea lex; 3.3 wa- frag; 3.6 wall lex; 5 sea lex; 5.3 uh fp; 5.6 wall lex, sea wall, 1",
    "1.9 sea lex; 2.7 wall lex; 4 sea lex; 4.81 wall lex, sea wall, 1"
  })
  void aFragmentBeginsNoOccurrenceAndIsNotSkipped(String words, String keyword, int occurrences)
      throws IOException {
    assertThat(reference("a 1 0 100 bnews", words, keyword).keywords.get(0).occurrences())
        .hasSize(occurrences);
  }

  private Reference reference(String excerpts, String words, String keyword) throws IOException {
    String ecf =
        excerpts.replaceAll(
            "(\\w) (\\d) (\\S+) (\\S+) (\\w+);?",
            "<excerpt audio_filename='$1.sph' channel='$2' tbeg='$3' dur='$4' source_type='$5'/>");
    String rttm =
        words.replaceAll("(\\S+) (\\S+) (\\w+)(; )?", "LEXEME a 1 $1 0.3 $2 $3 anna <NA>\n");
    return Reference.ofNist(
        Files.writeString(
            folder.resolve("k.xml"),
            "<kwlist><kw kwid='1'><kwtext>" + keyword + "</kwtext></kw></kwlist>"),
        Files.writeString(folder.resolve("e.xml"), "<ecf>" + ecf + "</ecf>"),
        Files.writeString(folder.resolve("r.rttm"), rttm),
        UTF_8);
  }
}
