package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FORCE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXTERNAL;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.earmark.acoustics.container.RandomAccessBytes;
import org.jspecify.annotations.Nullable;

/**
 * Hands FFmpeg the bytes of one file. FFmpeg never sees the name, so no name can be taken for a URL
 * or lost in a code page, and the format is told from the content.
 */
final class FileSource implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final long UNKNOWN_SIZE = -1;

  /** JavaCPP allows few instances of a callback, so one serves all files and finds them here. */
  private static final Map<Long, FileSource> OPEN = new ConcurrentHashMap<>();

  private static final Read_packet_Pointer_BytePointer_int READ =
      new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer key, BytePointer buffer, int size) {
          return Objects.requireNonNull(OPEN.get(key.address())).read(buffer, size);
        }
      };

  private static final Seek_Pointer_long_int SEEK =
      new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer key, long offset, int whence) {
          return Objects.requireNonNull(OPEN.get(key.address())).seek(offset, whence);
        }
      };

  private final Closeable file;
  private final RandomAccessBytes bytes;
  private final long size;
  private final BytePointer key = new BytePointer(1);
  private final AVIOContext context;
  private long position;

  /** An exception cannot pass through native code, so it is kept until FFmpeg returns. */
  private @Nullable IOException failure;

  /** Closes the file when it is closed. */
  FileSource(RandomAccessBytes bytes, long size, Closeable file) {
    this.bytes = bytes;
    this.size = size;
    this.file = file;
    context = open(this, key, SEEK);
  }

  /** A stream, whose bytes are passed on as soon as they come. The caller closes it. */
  FileSource(InputStream stream) {
    file = () -> {};
    size = UNKNOWN_SIZE;
    bytes =
        (to, unused) -> {
          byte[] part = new byte[to.remaining()];
          int count = stream.read(part);
          to.put(part, 0, Math.max(count, 0));
          return count;
        };
    context = open(this, key, null);
  }

  private static AVIOContext open(
      FileSource source, Pointer key, @Nullable Seek_Pointer_long_int seek) {
    OPEN.put(key.address(), source);
    var buffer = new BytePointer(av_malloc(BUFFER_BYTES));
    return avio_alloc_context(buffer, BUFFER_BYTES, 0, key, READ, null, seek);
  }

  boolean isStream() {
    return size == UNKNOWN_SIZE;
  }

  AVIOContext context() {
    return context;
  }

  long size() {
    return size;
  }

  long position() {
    return position;
  }

  /** Where FFmpeg is reading, which is behind {@link #position} by what it has buffered. */
  long offset() {
    return avio_seek(context, 0, 1);
  }

  /** Throws what reading threw, which FFmpeg may have taken for the end of the file. */
  void check() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  private int read(BytePointer buffer, int wanted) {
    try {
      int count = bytes.read(buffer.capacity(wanted).asBuffer(), position);
      position += Math.max(count, 0);
      return count < 0 ? AVERROR_EOF : count;
    } catch (IOException e) {
      failure = e;
      return AVERROR_EXTERNAL;
    }
  }

  private long seek(long offset, int whence) {
    if ((whence & AVSEEK_SIZE) != 0) {
      return size;
    }
    long target =
        switch (whence & ~AVSEEK_FORCE) {
          case 0 -> offset;
          case 1 -> position + offset;
          default -> size + offset;
        };
    if (target < 0) {
      return AVERROR_EXTERNAL;
    }
    position = target;
    return target;
  }

  @Override
  public void close() throws IOException {
    av_free(context.buffer());
    avio_context_free(context);
    OPEN.remove(key.address());
    key.close();
    file.close();
  }
}
