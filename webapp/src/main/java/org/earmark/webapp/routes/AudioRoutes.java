package org.earmark.webapp.routes;

import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.earmark.acoustics.Clips;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.ByteRanges;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/**
 * The routes that serve audio. It is always sent as WAV, because browsers cannot play some formats
 * and seek inaccurately in others.
 */
record AudioRoutes(Library library) {
  static final int MAX_CLIP_SECONDS = 120;
  static final String WAV = "audio/wav";

  static String url(Recording recording, int channel) {
    return "/api/recordings/" + recording.id() + "/audio?channel=" + channel;
  }

  static String mixUrl(Recording recording) {
    return "/api/recordings/" + recording.id() + "/audio?channel=all";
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
    ByteRanges.send(request, WAV, new ByteArrayInputStream(wav), wav.length);
  }

  void fullRecording(Request request) throws IOException {
    Recording recording = request.recording(library);
    requirePresent(recording);
    IntFunction<InputStream> whole =
        channel -> Clips.whole(recording.path(), channel, recording.seconds());
    try (InputStream wav =
        request.textOrEmpty("channel").equals("all")
            ? new MixedWav(IntStream.range(0, recording.channels()).mapToObj(whole).toList())
            : whole.apply(request.channel(recording))) {
      ByteRanges.send(request, WAV, wav, Clips.wholeBytes(recording.seconds()));
    }
  }
}
