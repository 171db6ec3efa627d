package org.earmark.language.g2p;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.earmark.language.files.BundledFiles;

/**
 * CMUdict aligned into graphones, which is the corpus of the embedded grapheme-to-phoneme model.
 * The build writes it, since aligning the dictionary would delay the first search for a name by
 * seconds.
 */
final class G2pCorpus {

  static final BundledFiles FILES = new BundledFiles("/org/earmark/language/");

  private G2pCorpus() {}

  /**
   * Writes the corpus to the file named by the argument, unless that file already matches the
   * model.
   */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    String model = FILES.text("letters.tsv");
    if (Files.exists(file)
        && ByteBuffer.wrap(Files.readAllBytes(file)).getInt() == model.hashCode()) {
      return;
    }
    int[] corpus = G2pModel.corpus(model, word -> true);
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES + Character.BYTES * corpus.length)
            .putInt(model.hashCode());
    Arrays.stream(corpus).forEach(graphone -> bytes.putChar((char) graphone));
    Path partial = Files.write(file.resolveSibling("letters.partial"), bytes.array());
    Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
  }

  static int[] embedded() {
    CharBuffer graphones =
        ByteBuffer.wrap(FILES.bytes("letters.corpus")).position(Integer.BYTES).asCharBuffer();
    char[] chars = new char[graphones.remaining()];
    graphones.get(chars);
    int[] corpus = new int[chars.length];
    for (int i = 0; i < corpus.length; i++) {
      corpus[i] = chars[i];
    }
    return corpus;
  }
}
