package org.earmark.indexer.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.text.TranscriptWord;

class UtteranceTextTest {
  @Property(seed = "1", tries = 200)
  void aTextIsReadAsItWasWritten(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<TranscriptWord> words =
        Stream.generate(() -> word(random)).limit(random.nextInt(300)).toList();
    var text = new UtteranceText("whisper-base", words, random.nextBoolean());

    assertThat(UtteranceText.of(text.toBytes())).isEqualTo(text);
  }

  private static TranscriptWord word(Random random) {
    String text = List.of("Zoë,", "$43,000", "—", "日本", "x".repeat(400)).get(random.nextInt(5));
    int start = random.nextInt(5_000_000);
    return new TranscriptWord(
        text,
        TextFolding.letters(text),
        random.ints(random.nextInt(200), 1, Phoneme.ALL.size()).mapToObj(Phoneme.ALL::get).toList(),
        random.nextBoolean(),
        new FrameSpan(start, start + random.nextInt(500)),
        random.nextBoolean() ? TranscriptWord.NO_PROBABILITY : random.nextInt(255) / 254.0);
  }
}
