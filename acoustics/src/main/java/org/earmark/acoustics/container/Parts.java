package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Cuts a file wherever another file was joined to it, its clock jumps or its streams change. */
public final class Parts {
  private static final String EBML = "\u001aE\u00df\u00a3";
  private static final String MATROSKA_SEGMENT = "\u0018S\u0080g";
  private static final String ASF_HEADER =
      "0&\u00b2u\u008ef\u00cf\u0011\u00a6\u00d9\0\u00aa\0b\u00cel";

  /** Enough of a file's start to tell it from a chance occurrence of its signature. */
  private static final int HEADER_BYTES = 48;

  private Parts() {}

  /**
   * Returns at least one part.
   *
   * @param format FFmpeg's name of the format that the file begins in
   */
  public static List<Part> of(ByteWindow file, String format, Consumer<String> warnings)
      throws IOException {
    return switch (format) {
      case "mpegts" -> Part.between(TransportStream.cuts(file), file.size(), format, true);
      case "mpeg" -> Part.between(ProgramStream.cuts(file), file.size(), format, true);
      case "mp3", "aac" -> AudioFrames.parts(file, format, warnings);
      case "ogg" -> OggChain.links(file);
      default -> Part.between(joins(file, format), file.size(), "", false);
    };
  }

  private static List<Long> joins(ByteWindow file, String format) throws IOException {
    return switch (format) {
      case "flac" -> headers(file, "fLaC", "fLaC[\\x00\\x80]\\x00\\x00\\x22");
      case "flv", "live_flv" -> headers(file, "FLV\1", "FLV..\\x00\\x00\\x00\\x09");
      case "asf" -> headers(file, ASF_HEADER, "");
      case "matroska" -> isOneSegment(file) ? List.of() : headers(file, EBML, ".*(matroska|webm)");
      case "mov" -> movies(file);
      case "wav" -> isWhole(file) ? List.of() : headers(file, file.text(0, 4), "........WAVE");
      case "w64" -> isWhole(file) ? List.of() : headers(file, "riff", "riff\\.\\x91\\xcf\\x11");
      case "caf" -> isWhole(file) ? List.of() : headers(file, "caff", "caff....desc");
      case "au" ->
          file.bigEndian(4, 4) + file.bigEndian(8, 4) == file.size()
              ? List.of()
              : headers(file, ".snd\0\0", ".{12}\\x00{3}");
      case "aiff" -> isWhole(file) ? List.of() : headers(file, "FORM", "FORM....AIF[FC]");
      default -> List.of();
    };
  }

  /** Where each header after the first begins. */
  private static List<Long> headers(ByteWindow file, String signature, String regex)
      throws IOException {
    Pattern header = Pattern.compile(regex, Pattern.DOTALL);
    List<Long> found = new ArrayList<>();
    for (long at = file.find(signature, TagBlocks.skip(file, 0) + 1);
        at < file.size();
        at = file.find(signature, at + 1)) {
      if (header.matcher(file.text(at, HEADER_BYTES)).lookingAt()) {
        found.add(at);
      }
    }
    return found;
  }

  private static boolean isWhole(ByteWindow file) throws IOException {
    Optional<SoundChunk> sound = SoundChunk.of(file);
    return sound.isEmpty() || sound.get().isFollowedOnlyByChunks();
  }

  /** Whether a Matroska file's first segment says that it reaches the end of the file. */
  private static boolean isOneSegment(ByteWindow file) throws IOException {
    long sizeAt = file.find(MATROSKA_SEGMENT, 0) + MATROSKA_SEGMENT.length();
    int width = Math.min(Integer.numberOfLeadingZeros(file.at(sizeAt)) - 23, Long.BYTES);
    long length = file.bigEndian(sizeAt, width) & ((1L << (7 * width)) - 1);
    return sizeAt + width + length == file.size();
  }

  /** An MP4 file has one {@code moov} box. A file type box after it begins another file. */
  private static List<Long> movies(ByteWindow file) throws IOException {
    List<Long> found = new ArrayList<>();
    boolean hasMovie = false;
    for (long at = 0, length; at < file.size(); at += length) {
      if (hasMovie && file.has(at + 4, "ftyp")) {
        found.add(at);
        hasMovie = false;
      }
      hasMovie |= file.has(at + 4, "moov");
      length = file.bigEndian(at, 4) == 1 ? file.bigEndian(at + 8, 8) : file.bigEndian(at, 4);
      if (length < 8 || length > file.size()) {
        break;
      }
    }
    return found;
  }
}
