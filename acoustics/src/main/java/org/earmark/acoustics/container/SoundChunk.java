package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The chunk that holds a file's sound, and where the sound really ends.
 *
 * <p>A recorder that crashes leaves the length that it last wrote, and a length over 4 GB wraps
 * round. The sound then goes on to the end of the file, or to the chunks and tags that end it.
 */
public final class SoundChunk {
  private static final int MAX_CHUNKS = 1000;
  private static final long MAX_UNSIGNED_INT = 0xFFFF_FFFFL;

  /** Fewer bytes after the sound are a writer's slip, and hold no speech. */
  private static final int MIN_EXTRA_BYTES = 256;

  /** How far from the end of the file the chunks after an unmeasured sound are looked for. */
  private static final int MAX_TRAILER_BYTES = 8 << 20;

  /** These are believed even if they are cut off, or if something unknown follows them. */
  private static final Pattern USUAL_NAME =
      Pattern.compile(
          "LIST|list|[iI][dD]3 |cue |bext|iXML|axml|_PMX|smpl|inst|acid|cart|JUNK|junk|PAD |FLLR"
              + "|PEAK|levl|DISP|fact|COMM|COMT|MARK|INST|NAME|AUTH|ANNO|APPL|info|free|pakt");

  private static final Pattern ANY_NAME = Pattern.compile("[ -~]{4}");

  /** Where the 64-bit lengths of an RF64 file's sound and samples are. */
  private static final int RF64_LENGTH_AT = 28;

  private final ByteWindow file;
  private final ChunkFormat format;
  private final boolean rf64;
  private final long start;
  private final long declared;

  private SoundChunk(ByteWindow file, ChunkFormat format, long chunk) throws IOException {
    this.file = file;
    this.format = format;
    rf64 = format == ChunkFormat.WAV && file.has(12, "ds64");
    start = chunk + format.headerBytes();
    declared = rf64 ? file.number(RF64_LENGTH_AT, 8, format.order) : format.length(file, chunk);
  }

  /** Empty for a file that is not WAV, RF64, Wave64, AIFF or CAF. */
  public static Optional<SoundChunk> of(ByteWindow file) throws IOException {
    ChunkFormat format = ChunkFormat.of(file).orElse(null);
    if (format == null) {
      return Optional.empty();
    }
    long at = format.firstChunk;
    for (int n = 0; n < MAX_CHUNKS && at + format.headerBytes() <= file.size(); n++) {
      if (file.has(at, format.soundName)) {
        return Optional.of(new SoundChunk(file, format, at));
      }
      long length = format.length(file, at);
      if (length < 0 || length > file.size()) {
        break;
      }
      at = format.aligned(at + format.headerBytes() + length);
    }
    return Optional.empty();
  }

  /** Whether the header's length is right, and nothing but chunks and tags follows the sound. */
  boolean isFollowedOnlyByChunks() throws IOException {
    return fits() && endsFile(start + declared);
  }

  /** The file with the sound's real length in its header. A length that was short is reported. */
  public RandomAccessBytes corrected(RandomAccessBytes bytes, Consumer<String> warnings)
      throws IOException {
    if (fits() && !continuesAt(start + declared)) {
      // FFmpeg takes a length of zero to mean all that follows.
      return declared == 0 && isFollowedOnlyByChunks() ? bytes.slice(0, start) : bytes;
    }
    long end = trailerStart(fits() ? start + declared : start);
    if (fits()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "its header counts only %,d of its %,d bytes of sound; all of them were read",
              Math.max(declared, 0),
              end - start));
    } else if (end == file.size()) {
      return bytes;
    }
    return withLength(bytes, end - start);
  }

  /** Whether the declared sound lies within the file. All ones stands for an unknown length. */
  private boolean fits() {
    boolean unknown = declared == MAX_UNSIGNED_INT || declared + format.countedHeaderBytes() < 0;
    return !unknown && declared <= file.size() - start;
  }

  private RandomAccessBytes withLength(RandomAccessBytes bytes, long length) {
    if (rf64) {
      return bytes
          .patched(RF64_LENGTH_AT, format.encode(length, 8))
          .patched(RF64_LENGTH_AT + 8, format.encode(0, 8));
    }
    boolean tooLong = format.sizeBytes == 4 && file.size() > MAX_UNSIGNED_INT;
    byte[] size =
        format.encode(tooLong ? -1 : length + format.countedHeaderBytes(), format.sizeBytes);
    RandomAccessBytes patched = bytes.patched(start - format.sizeBytes, size);
    if (tooLong) {
      return patched.slice(0, start + length);
    }
    return format == ChunkFormat.AIFF
        ? patched.patched(4, format.encode(file.size() - 8, 4))
        : patched;
  }

  private boolean continuesAt(long end) throws IOException {
    if (file.size() - end < MIN_EXTRA_BYTES
        || endsFile(end)
        || hasName(USUAL_NAME, end)
        || hasName(USUAL_NAME, format.aligned(end))) {
      return false;
    }
    return !isPadding(end);
  }

  /** Where the chunks and tags that end the file begin, or else the end of the file. */
  private long trailerStart(long from) throws IOException {
    for (long at = Math.max(from, file.size() - MAX_TRAILER_BYTES); at < file.size(); at++) {
      if (isLetterOrSign(at) && (isTrailingChunk(at) || isTrailingTag(at))) {
        return at;
      }
    }
    return file.size();
  }

  private boolean isLetterOrSign(long at) throws IOException {
    for (int i = 0; i < 3; i++) {
      if (file.at(at + i) < ' ' || file.at(at + i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Quiet sound can look like an empty chunk, so a name that is not usual must hold something. */
  private boolean isTrailingChunk(long at) throws IOException {
    long length = format.length(file, at);
    return length >= 0
        && length <= file.size() - at
        && (length > 0 || hasName(USUAL_NAME, at))
        && Math.abs(chunksEnd(at) - file.size()) <= 1;
  }

  private boolean isTrailingTag(long at) throws IOException {
    return TagBlocks.skip(file, at) == file.size()
        && (file.has(at, "APETAGEX") || file.has(at, "ID3") || file.size() - at == 128);
  }

  /** Whether only chunks, tags and zeros follow. Some writers do not pad a chunk of odd length. */
  private boolean endsFile(long end) throws IOException {
    return isPadding(chunksEnd(format.aligned(end))) || isPadding(chunksEnd(end));
  }

  private long chunksEnd(long from) throws IOException {
    long at = from;
    for (int n = 0; n < MAX_CHUNKS && hasName(ANY_NAME, at); n++) {
      long length = format.length(file, at);
      boolean anotherFile = file.has(at, file.text(0, 4));
      if (anotherFile || length < 0 || length > file.size() - at - format.headerBytes()) {
        break;
      }
      long end = at + format.headerBytes() + length;
      at = file.at(end) == 0 ? end + format.aligned(length) - length : end;
    }
    return TagBlocks.skip(file, at);
  }

  private boolean hasName(Pattern names, long at) throws IOException {
    return names.matcher(file.text(at, 4)).matches();
  }

  private boolean isPadding(long from) throws IOException {
    long at = from;
    while (at < file.size() && file.at(at) == 0) {
      at++;
    }
    return at >= file.size();
  }
}
