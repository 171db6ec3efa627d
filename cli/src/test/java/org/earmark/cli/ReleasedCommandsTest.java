package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands and flags that the last release documented. */
class ReleasedCommandsTest {
  private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path folder;

  @Test
  void everyCommandStillHasItsOptions() throws IOException {
    for (String line : Files.readAllLines(ReleasedDataTest.RELEASED.resolve("options.txt"))) {
      List<String> words = List.of(line.split(" "));

      String help = Run.of(words.get(0), "--help").out();

      words.stream().skip(1).forEach(option -> assertThat(help).containsPattern(option + "[=\\s]"));
    }
  }

  @Test
  void everyCommandLineStillGivesItsResult() throws IOException {
    writeInputs();
    for (String line : Files.readAllLines(ReleasedDataTest.RELEASED.resolve("commands.txt"))) {
      if (!line.startsWith("#")) {
        String[] cells = line.split(" => ", -1);

        Run run = Run.of(arguments(cells[0]));

        assertThat(run.status()).as(line + "\n" + run.err()).isEqualTo(Integer.parseInt(cells[1]));
        assertThat(run.out() + run.err()).as(line).containsPattern(cells[2]);
      }
    }
  }

  private Object[] arguments(String commandLine) {
    return ARGUMENT
        .matcher(commandLine)
        .results()
        .map(
            word ->
                (word.group(1) == null ? word.group() : word.group(1))
                    .replace("$DIR", folder.toString()))
        .toArray();
  }

  private void writeInputs() throws IOException {
    for (String set : List.of("in", "moved")) {
      Files.createDirectories(folder.resolve(set));
      Files.copy(Sounds.DASHWOOD, folder.resolve(set + "/a.flac"));
      Files.copy(Sounds.SELFISH, folder.resolve(set + "/b.flac"));
    }
    Sounds.write(
        folder.resolve("clip.wav"),
        Arrays.copyOfRange(
            Sounds.read(Sounds.DASHWOOD), Sounds.RATE * 95 / 100, Sounds.RATE * 165 / 100));
    Files.writeString(
        folder.resolve("table.csv"),
        "File;Speaker\na.flac;Zoë Brun\n",
        Charset.forName("windows-1252"));
    Files.writeString(folder.resolve("lexicon.txt"), "Dshwd = dash wood\n");
    Files.writeString(
        folder.resolve("b.txt"),
        "unless to be rather cold hearted and rather selfish is to be ill disposed");
    Files.writeString(folder.resolve("in/queries.txt"), "dashwood\nselfish\n");
    Files.writeString(
        folder.resolve("in/words.ctm"), "a 1 1.0 0.6 dashwood\nb 1 2.8 0.8 selfish\n");
    Files.writeString(
        folder.resolve("k.xml"), "<kwlist><kw kwid='1'><kwtext>dashwood</kwtext></kw></kwlist>");
    Files.writeString(
        folder.resolve("e.xml"), "<ecf><excerpt audio_filename='a' tbeg='0' dur='7'/></ecf>");
    Files.writeString(folder.resolve("r.rttm"), "LEXEME a 1 1.0 0.6 dashwood lex anna <NA>\n");
    Files.writeString(
        folder.resolve("hits.jsonl"),
        "{\"query\":\"dashwood\",\"recording\":\"a.flac\",\"start\":1,\"end\":1.6,\"confidence\":0.9}");
  }
}
