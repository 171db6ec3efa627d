package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that take speech as well as, or in place of, an index. */
class SpeechCommandsTest {
  private static final String TRANSCRIPT =
      "and mister john dashwood had then leisure to consider how much there might be prudently in his power to do for them";

  @TempDir Path folder;

  @Test
  void alignWritesCtmAndATextGrid() throws IOException {
    Path audio = Files.copy(Sounds.DASHWOOD, folder.resolve("tape 1.flac"));
    Path text = Files.writeString(folder.resolve("tape.txt"), TRANSCRIPT);

    assertThat(Run.of("align", audio, text).out().lines())
        .hasSize(22)
        .element(3)
        .asString()
        .matches("tape_1 1 [01]\\.\\d\\d 0\\.\\d\\d dashwood");
    assertThat(Run.of("align", audio, text, "--format", "phonemes").out()).contains(" SH\n");
    assertThat(Run.of("align", audio, text, "--format", "textgrid").out())
        .contains("name = \"words\"", "name = \"phonemes\"", "text = \"leisure\"");
  }

  @Test
  void aTranscriptThatDoesNotFitFailsAndSaysWhere() throws IOException {
    Path text =
        Files.writeString(
            folder.resolve("tape.txt"), TRANSCRIPT + "\nseventeen purple giraffes juggled");

    Run run = Run.of("align", Sounds.DASHWOOD, text);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("tape.txt, line 2: 'seventeen purple giraffes juggled' does not fit");
    assertThat(run.out().lines()).hasSize(22);
  }

  @Test
  void listenFollowsAGrowingFileWhoseHeaderIsOutOfDate() throws Exception {
    byte[] wav =
        Files.readAllBytes(Sounds.write(folder.resolve("whole.wav"), Sounds.read(Sounds.DASHWOOD)));
    ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(40, 4000);
    Path growing = Files.write(folder.resolve("growing.wav"), Arrays.copyOf(wav, 4044));
    var out = new StringWriter();
    var err = new StringWriter();
    var listening =
        CompletableFuture.supplyAsync(
            () ->
                Earmark.run(
                    new PrintWriter(out),
                    new PrintWriter(err),
                    "listen",
                    "--input",
                    growing.toString(),
                    "--idle",
                    "3",
                    "--format",
                    "jsonl",
                    "dashwood"));

    while (!listening.isDone() && !err.toString().contains("Listening")) {
      Thread.sleep(20);
    }
    Thread.sleep(200);
    Files.write(growing, Arrays.copyOfRange(wav, 4044, wav.length), StandardOpenOption.APPEND);

    assertThat(listening.get()).as(err.toString()).isZero();
    assertThat(out.toString().lines())
        .singleElement()
        .asString()
        .startsWith("{\"query\":\"dashwood\",\"start\":");
  }

  @Test
  void listenNamesWhatIsWrongWithItsInput() throws IOException {
    Path raw = Files.write(folder.resolve("raw"), new byte[20_000]);

    assertThat(Run.of("listen", "--input", raw, "--idle", 0, "word").err())
        .contains("need --raw RATE");
    assertThat(Run.of("listen", "--input", raw, "--idle", 0, "--raw", 8000, "word").status())
        .isZero();
    assertThat(Run.of("listen", "--input", raw).status()).isEqualTo(2);
    assertThat(Run.of("listen", "--input", raw, "--enrol", "name=missing.wav").err())
        .contains("cannot read the example missing.wav");
  }

  @Test
  void searchFindsASpokenExample() throws IOException {
    float[] word =
        Arrays.copyOfRange(Sounds.read(Sounds.DASHWOOD), Sounds.RATE, (int) (1.6 * Sounds.RATE));
    Path clip = Sounds.write(folder.resolve("clip.wav"), Sounds.placed(word, 0.2, 1));
    Path index = folder.resolve("index");
    Run.of("index", Sounds.SAMPLES.resolve("austen"), "--index", index);

    for (String spotter : List.of("learned", "viterbi")) {
      assertThat(
              Run.of(
                      "search",
                      "--index",
                      index,
                      "--example",
                      clip,
                      "--spotter",
                      spotter,
                      "--limit",
                      1)
                  .out())
          .containsPattern("0:00:01\\.[56]\\d .*0870.flac");
    }
    assertThat(Run.of("search", "--index", index, "--example", clip, "path:0880").out())
        .contains("No hits");
    assertThat(
            Run.of(
                    "search",
                    "--index",
                    index,
                    "--example",
                    Sounds.write(folder.resolve("silent.wav"), new float[Sounds.RATE]))
                .err())
        .contains("no speech was heard");
  }

  @Test
  void evalTakesWhatAlignWroteAndNeverReplacesAFile() throws IOException {
    Path set = Files.createDirectories(folder.resolve("set"));
    Path first = Files.copy(Sounds.DASHWOOD, set.resolve("a.flac"));
    Path second = Files.copy(Sounds.SELFISH, set.resolve("b.flac"));
    String words =
        Run.of("align", first, Files.writeString(set.resolve("a.txt"), TRANSCRIPT)).out()
            + Run.of(
                    "align",
                    second,
                    Files.writeString(
                        set.resolve("b.txt"),
                        "unless to be rather cold hearted and rather selfish is to be ill disposed"))
                .out();
    Files.writeString(set.resolve("words.ctm"), words);
    Files.writeString(set.resolve("queries.txt"), "dashwood\n\"cold hearted\"\n");
    Object[] command = {
      "eval",
      set,
      "--spotter",
      "learned,sfr",
      "--true-positive-rate",
      1,
      "--report",
      folder.resolve("r.html"),
      "--kwslist",
      folder.resolve("k.xml")
    };

    Run run = Run.of(command);

    assertThat(run.out())
        .as(run.err())
        .containsPattern("all +2 +1.0000 +1.0000 +1.0000")
        .contains("Wilcoxon p = 1.0", "true positives 1.0000");
    assertThat(run.err()).contains("uses the captions or transcript beside", "too high");
    assertThat(folder.resolve("r.html")).content().contains("DET");
    assertThat(folder.resolve("k.xml")).content().contains("kwid=\"cold hearted\"");
    assertThat(Run.of(command).err()).contains("r.html exists already");
  }

  @Test
  void solrsOptionsAreChecked() {
    assertThat(Run.of("search", "--solr", "speech", "word").err())
        .contains("--solr: a collection's address is like");
    assertThat(Run.of("index", ".", "--solr", "x", "--index", "y").err()).contains("not both");
    assertThat(Run.of("index", ".", "--part", "3/2").status()).isEqualTo(2);
  }
}
