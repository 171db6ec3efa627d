package org.earmark.indexer.crawl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.earmark.acoustics.container.RawFormat;

/**
 * Tells which files may be recordings, so that those that cannot be read are named and not just
 * counted. The lists include formats that Earmark cannot decode.
 */
public final class RecordingSuffixes {
  private static final Set<String> SOUND_OR_VIDEO =
      words(
          """
          3g2 3ga 3gp 3gpp aa aa3 aac aax aaxc ac3 act adts aif aifc aiff alac amr ape asf at3 au avi
          awb bwf caf dct dff divx ds2 dsf dss dv dvf dvr-ms eac3 ec3 f4a f4v flac flv gsm m1a m2a m2p
          m2t m2ts m4a m4b m4p m4r m4v mka mkv mlp mov mp1 mp2 mp3 mp4 mpa mpeg mpg mpga msv mxf nist
          nmf ofr oga ogg ogm ogv oma omg opus qcp qt ra rf64 rm rmvb sd2 shn silk snd sph spx tak tod
          trm trp tta voc vob vqf vro w64 wav wave weba webm wma wmv wtv wv wve zvr
          """);

  /** Text files have these too, as TypeScript has {@code ts}. */
  private static final Set<String> SHARED = words("dts mod mpc mts pcm raw ts");

  /** A smaller file without a suffix would hold only a few seconds. */
  private static final int MIN_BYTES_WITHOUT_SUFFIX = 1 << 16;

  private RecordingSuffixes() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }

  /** Whether the name alone says that a file is a recording. */
  static boolean isRecording(Path file) {
    return SOUND_OR_VIDEO.contains(suffix(file));
  }

  /** Whether the name leaves it open, being shared with other kinds of file or without a suffix. */
  static boolean isOpen(Path file) {
    String suffix = suffix(file);
    return suffix.isEmpty() || SHARED.contains(suffix) || RawFormat.suffixes().contains(suffix);
  }

  /** Whether a file that is of no known format may be a recording all the same. */
  public static boolean mayBeRecording(FileCrawler.Entry entry) {
    Path file = entry.path();
    if (entry.expectsAudio()) {
      return true;
    }
    if (!isOpen(file)
        || (suffix(file).isEmpty() && entry.stamp().bytes() < MIN_BYTES_WITHOUT_SUFFIX)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return !RawFormat.isText(in.readNBytes(RawFormat.PROBED_BYTES));
    } catch (IOException e) {
      return true;
    }
  }

  private static String suffix(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
