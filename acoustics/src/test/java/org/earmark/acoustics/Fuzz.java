package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Seeded damage to a sample file. Other modules' tests use it too. */
public final class Fuzz {
  public interface Parser {
    void parse(Path file) throws IOException;
  }

  private static final String SIGNS = "\n\r\t \"',;:.=/\\|-><09eu\0\u00ff\u007f";

  private Fuzz() {}

  /** Each damaged copy is read, or refused with a cause. Both must happen at times. */
  public static void assertClearErrors(byte[] sample, int copies, Path folder, Parser parser)
      throws IOException {
    var random = new Random(1);
    int refused = 0;
    for (int n = 0; n < copies; n++) {
      Path file = Files.write(folder.resolve("damaged"), damage(sample, random));
      try {
        parser.parse(file);
      } catch (IOException e) {
        assertThat(e.getMessage()).as("copy %d", n).isNotBlank().doesNotContain("Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(
            "copy " + n + ": " + new String(Files.readAllBytes(file), ISO_8859_1), e);
      }
    }
    assertThat(refused).isStrictlyBetween(0, copies);
  }

  private static byte[] damage(byte[] sample, Random random) {
    var text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(at + 1 + random.nextInt(12), text.length());
      char sign = SIGNS.charAt(random.nextInt(SIGNS.length()));
      switch (random.nextInt(8)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(at, text.substring(at, end));
        case 2 -> text.insert(at, sign);
        case 3 -> text.setLength(at);
        case 4, 5 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.setCharAt(at, sign);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
