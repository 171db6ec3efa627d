package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avformat.AVPROBE_SCORE_EXTENSION;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_buffer2;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.earmark.acoustics.container.ByteWindow;
import org.earmark.acoustics.container.Part;
import org.earmark.acoustics.container.RandomAccessBytes;
import org.earmark.acoustics.container.RawFormat;
import org.earmark.acoustics.container.SoundChunk;
import org.earmark.acoustics.container.TagBlocks;
import org.earmark.acoustics.platform.NativeLibraries;

/**
 * A part of a file as FFmpeg is to read it: with its format named, and its header corrected.
 *
 * @param format FFmpeg's name of the format, or empty to leave the detection to FFmpeg
 * @param declaredSeconds what a WAV header says of the length, or zero. FFmpeg would give the
 *     length that is left
 * @param warnings what was corrected or assumed
 */
record Input(
    FileSource source,
    String format,
    Map<String, String> options,
    double declaredSeconds,
    boolean needsEarlierSamples,
    List<String> warnings) {

  /**
   * What a file's content says that it is.
   *
   * @param format FFmpeg's name of the format, or empty if it is unknown
   */
  record Detection(String format, Optional<RawFormat> raw) {}

  static Input of(InputStream stream) throws IOException {
    NativeLibraries.loadFfmpeg();
    // The length in a WAV header is a guess while the sound is still coming.
    return new Input(new FileSource(stream), "", Map.of("ignore_length", "1"), 0, false, List.of());
  }

  static Input open(Path path, Part part) throws IOException {
    FileChannel channel = FileChannel.open(path);
    try {
      RandomAccessBytes whole = channel::read;
      RandomAccessBytes bytes = whole.slice(part.from(), part.to());
      long size = part.to() - part.from();
      Detection found =
          part.format().isEmpty()
              ? detect(path, bytes, size)
              : new Detection(part.format(), Optional.empty());
      if (found.raw().isEmpty()) {
        return withHeader(bytes, size, channel, found.format());
      }
      RawFormat raw = found.raw().get();
      var source = new FileSource(bytes.after(raw.header()), size + raw.header().length, channel);
      return new Input(
          source,
          raw.format(),
          raw.options(),
          0,
          raw.needsEarlierSamples(),
          List.of(raw.assumption()));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static Input withHeader(RandomAccessBytes plain, long size, Closeable file, String format)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    Optional<SoundChunk> sound = SoundChunk.of(new ByteWindow(plain, size));
    RandomAccessBytes bytes = sound.isEmpty() ? plain : sound.get().corrected(plain, warnings::add);
    WavLayout layout = WavLayout.of(bytes).orElse(null);
    FloatWav converted =
        layout == null || layout.isOrdinary() ? null : new FloatWav(bytes, size, layout);
    FileSource source =
        converted == null
            ? new FileSource(bytes, size, file)
            : new FileSource(converted, converted.size(), file);
    return new Input(
        source, format, Map.of(), layout == null ? 0 : layout.declaredSeconds(), false, warnings);
  }

  /**
   * Looks at what follows the tags, since FFmpeg would give up within a large cover. The name
   * counts only if the content is not surely of some format.
   */
  static Detection detect(Path path, RandomAccessBytes bytes, long size) throws IOException {
    var window = new ByteWindow(bytes, size);
    long start = Math.min(TagBlocks.skip(window, 0), size);
    var found = new AVInputFormat(null);
    int score;
    try (var source = new FileSource(bytes.slice(start, size), size - start, () -> {})) {
      score = av_probe_input_buffer2(source.context(), found, "", null, 0, 0);
      source.check();
    }
    String format = score < 0 ? "" : Ffmpeg.name(found);
    // Clips are cut from the file that a link leads to, so that file's name must decide.
    Optional<RawFormat> raw =
        RawFormat.of(String.valueOf(path.toRealPath().getFileName()), window)
            .filter(
                named ->
                    score <= AVPROBE_SCORE_EXTENSION
                        || (named.format().equals(format) && named.header().length == 0));
    return new Detection(raw.isPresent() ? "" : format, raw);
  }
}
