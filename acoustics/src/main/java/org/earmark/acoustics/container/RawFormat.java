package org.earmark.acoustics.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How a telephone file without a header is read. Only its suffix says what it holds, by the customs
 * of Asterisk, FreeSWITCH and SoX. All have one channel.
 *
 * @param format FFmpeg's name of the format
 * @param options the options of FFmpeg's reader
 */
public record RawFormat(String coding, int rate, String format, Map<String, String> options) {
  /** How much of a file shows whether it is text. */
  public static final int PROBED_BYTES = 2048;

  private static final String VOX = "Dialogic ADPCM";
  private static final Map<String, RawFormat> BY_SUFFIX = bySuffix();

  private static Map<String, RawFormat> bySuffix() {
    Map<String, RawFormat> formats = new HashMap<>();
    for (String suffix : List.of("ulaw", "mulaw", "ul", "ulw", "mu", "pcmu", "g711u")) {
      formats.put(suffix, samples("G.711 mu-law", "mulaw", 8000));
    }
    for (String suffix : List.of("alaw", "al", "alw", "pcma", "g711a")) {
      formats.put(suffix, samples("G.711 A-law", "alaw", 8000));
    }
    for (String kilohertz : List.of("", "8", "12", "16", "24", "32", "44", "48", "96", "192")) {
      int rate = kilohertz.isEmpty() ? 8000 : 1000 * Integer.parseInt(kilohertz);
      RawFormat linear = samples("16-bit PCM", "s16le", rate == 44_000 ? 44_100 : rate);
      formats.put("sln" + kilohertz, linear);
      formats.put("slin" + kilohertz, linear);
    }
    for (int bits = 2; bits <= 5; bits++) {
      String coding = "G.726 (" + 8 * bits + " kbit/s)";
      formats.put(
          "g726-" + 8 * bits,
          new RawFormat(coding, 8000, "g726le", Map.of("code_size", "" + bits)));
    }
    formats.put("g726", formats.get("g726-32"));
    formats.put("g722", new RawFormat("G.722", 16_000, "g722", Map.of()));
    formats.put("g723", new RawFormat("G.723.1", 8000, "g723_1", Map.of()));
    formats.put("g729", new RawFormat("G.729", 8000, "g729", Map.of()));
    formats.put("gsm", new RawFormat("GSM 06.10", 8000, "gsm", Map.of()));
    formats.put("ilbc", new RawFormat("iLBC (30 ms)", 8000, "ilbc", Map.of()));
    formats.put("vox", new RawFormat(VOX, 8000, "wav", Map.of()));
    return Map.copyOf(formats);
  }

  private static RawFormat samples(String coding, String format, int rate) {
    return new RawFormat(coding, rate, format, Map.of("sample_rate", "" + rate));
  }

  /** The suffixes, in lower case. */
  public static Set<String> suffixes() {
    return BY_SUFFIX.keySet();
  }

  /** The format that a name stands for, unless the file is text, which shares some suffixes. */
  public static Optional<RawFormat> of(String name, ByteWindow file) throws IOException {
    int dot = name.lastIndexOf('.');
    RawFormat format =
        dot < 0 ? null : BY_SUFFIX.get(name.substring(dot + 1).toLowerCase(Locale.ROOT));
    if (format == null) {
      return Optional.empty();
    }
    String start = file.text(0, (int) Math.min(PROBED_BYTES, file.size()));
    return isText(start.getBytes(ISO_8859_1)) ? Optional.empty() : Optional.of(format);
  }

  /** Whether a file begins with UTF-8 that has spaces or line ends, and no other control codes. */
  public static boolean isText(byte[] start) {
    CharBuffer text = CharBuffer.allocate(start.length);
    return !UTF_8.newDecoder().decode(ByteBuffer.wrap(start), text, false).isError()
        && text.flip().chars().anyMatch(Character::isWhitespace)
        && text.chars().noneMatch(c -> c < ' ' && "\t\n\r\f".indexOf(c) < 0);
  }

  public String assumption() {
    return String.format(
        Locale.ROOT, "it has no header, so by its suffix it was read as %s at %d Hz", coding, rate);
  }

  /** Whether every sample depends on all those before it, so that decoding cannot start midway. */
  public boolean needsEarlierSamples() {
    return coding.equals(VOX);
  }

  /** What must go in front of the file, for the codings that FFmpeg reads only with a header. */
  public byte[] header() {
    if (!coding.equals(VOX)) {
      return (format.equals("ilbc") ? "#!iLBC30\n" : "").getBytes(US_ASCII);
    }
    ByteBuffer wav = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(US_ASCII)).putInt(-1).put("WAVEfmt ".getBytes(US_ASCII)).putInt(16);
    short okiAdpcm = 0x10;
    wav.putShort(okiAdpcm).putShort((short) 1).putInt(rate).putInt(rate / 2);
    wav.putShort((short) 1).putShort((short) 4);
    return wav.put("data".getBytes(US_ASCII)).putInt(-1).array();
  }
}
