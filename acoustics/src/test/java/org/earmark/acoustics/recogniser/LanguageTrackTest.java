package org.earmark.acoustics.recogniser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.Test;

class LanguageTrackTest {
  private static final List<String> CODES = List.of("cy", "en", "es", "pt");

  private LanguageTrack track = new LanguageTrack(CODES, LanguagePrior.NONE);
  private int end;

  @Test
  void aFewSecondsOfAnotherLanguageDoNotFlipARecording() {
    hear("es", 20);
    hear("pt", 4);
    hear("es", 20);
    hear("en", 4);

    assertThat(languages()).containsExactly("es");
  }

  @Test
  void aLongTurnSwitchesAtItsEdges() {
    hear("en", 20);
    hear("es", 10);
    hear("en", 20);

    assertThat(track.runs(0, new FrameSpan(0, end)))
        .containsExactly(
            new LanguageTrack.Run(new FrameSpan(0, 1000), "en"),
            new LanguageTrack.Run(new FrameSpan(1000, 1500), "es"),
            new LanguageTrack.Run(new FrameSpan(1500, 2500), "en"));
  }

  @Test
  void shortQuestionsCountOnceTheirLanguageIsKnown() {
    for (int turn = 0; turn < 5; turn++) {
      hear("en", 2);
      hear("es", 14);
    }

    assertThat(languages()).hasSize(10).startsWith("en", "es", "en");
  }

  @Test
  void aResumedRunGoesByWhatIsStored() {
    track = new LanguageTrack(CODES, new LanguagePrior(List.of(), Map.of("es", 120.0)));
    hear("pt", 4);

    assertThat(languages()).containsExactly("es");
  }

  @Test
  void aShortRecordingOfItsOwnNeedsLess() {
    hear("pt", 4);

    assertThat(languages()).containsExactly("pt");
  }

  @Test
  void anAccentThatDividesTheDetectorStaysEnglish() {
    for (int n = 0; n < 30; n++) {
      track.add(0, end, 2, new float[] {-0.5f, -1, -9, -9});
      end += 100;
    }

    assertThat(languages()).containsExactly("en");
  }

  @Test
  void onlyTheAllowedLanguagesAreChosen() {
    track = new LanguageTrack(CODES, new LanguagePrior(List.of("en", "es"), Map.of()));
    track.add(0, 0, 10, new float[] {-9, -9, -2, -0.1f});
    end = 500;

    assertThat(languages()).containsExactly("es");
  }

  private void hear(String language, int seconds) {
    float[] scores = {-9, -9, -9, -9};
    scores[CODES.indexOf(language)] = 0;
    for (int n = 0; n < seconds; n += 2, end += 100) {
      track.add(0, end, 2, scores);
    }
  }

  private List<String> languages() {
    return track.runs(0, new FrameSpan(0, end)).stream().map(LanguageTrack.Run::language).toList();
  }
}
