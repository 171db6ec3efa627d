package org.earmark.webapp.routes;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.earmark.acoustics.Clips;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.util.IO;

/**
 * The routes that serve audio. It is always sent as WAV, because browsers cannot play some formats
 * and seek inaccurately in others.
 */
record AudioRoutes(Library library) {
  static final int MAX_CLIP_SECONDS = 120;

  static String url(Recording recording, int channel) {
    return "/api/recordings/" + recording.id() + "/audio?channel=" + channel;
  }

  static void requirePresent(Recording recording) {
    if (!Files.isRegularFile(recording.path())) {
      throw new HttpProblem(
          HttpStatus.NOT_FOUND, recording.name() + " is no longer where it was indexed");
    }
  }

  void clip(Request request) throws IOException {
    Recording recording = request.recording(library);
    FrameSpan span = request.span(recording, MAX_CLIP_SECONDS);
    requirePresent(recording);
    byte[] wav =
        Clips.wav(
            recording.path(), request.channel(recording), span.startSeconds(), span.endSeconds());
    send(request.context(), new ByteArrayInputStream(wav), wav.length);
  }

  void fullRecording(Request request) throws IOException {
    Recording recording = request.recording(library);
    requirePresent(recording);
    InputStream wav =
        Clips.whole(recording.path(), request.channel(recording), recording.seconds());
    send(request.context(), wav, Clips.wholeBytes(recording.seconds()));
  }

  /**
   * Sends the audio, honouring a Range header with a single byte range. For several ranges or
   * another unit it sends everything, which HTTP allows.
   */
  private static void send(Context context, InputStream wav, long length) throws IOException {
    String rangeHeader = context.header("Range");
    var range = new ByteRange(0, length - 1);
    if (rangeHeader != null && rangeHeader.matches("bytes=(\\d{1,18}-\\d{0,18}|-\\d{1,18})")) {
      List<ByteRange> ranges = ByteRange.parse(List.of(rangeHeader), length);
      if (ranges.isEmpty()) {
        context.header("Content-Range", ByteRange.toNonSatisfiableHeaderValue(length));
        throw new HttpProblem(
            HttpStatus.RANGE_NOT_SATISFIABLE, "the sound has " + length + " bytes");
      }
      range = ranges.get(0);
      context
          .status(HttpStatus.PARTIAL_CONTENT)
          .header("Content-Range", range.toHeaderValue(length));
    }
    context.contentType("audio/wav").header("Accept-Ranges", "bytes");
    context.res().setContentLengthLong(range.getLength());
    wav.skipNBytes(range.first());
    IO.copy(wav, context.res().getOutputStream(), range.getLength());
  }
}
