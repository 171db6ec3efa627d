package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.earmark.acoustics.audio.Stills;
import org.earmark.acoustics.audio.Video;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.webapp.http.ByteRanges;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/**
 * The routes for a recording's pictures: the file itself where a browser can play it, and stills.
 */
record VideoRoutes(Library library) {
  private static final int DEFAULT_WIDTH = 640;
  private static final int MIN_WIDTH = 16;
  private static final int MAX_WIDTH = 1920;

  /** These are not opened, so that a recording's page need not wait for FFmpeg to load. */
  private static final Pattern SOUND_ONLY =
      Pattern.compile("(?is).*\\.(wav|flac|mp3|opus|aiff?|aac|sph)");

  /** Browsers read QuickTime files with their MP4 parser. */
  private static final Map<String, String> CONTAINERS =
      Map.of(
          "mp4",
          "video/mp4",
          "mov",
          "video/mp4",
          "webm",
          "video/webm",
          "matroska",
          "video/x-matroska");

  /** From FFmpeg's names to those of RFC 6381, with a common profile where that needs one. */
  private static final Map<String, String> CODECS =
      Map.of(
          "h264",
          "avc1.4D401F",
          "hevc",
          "hvc1.1.6.L93.B0",
          "vp8",
          "vp8",
          "vp9",
          "vp09.00.10.08",
          "av1",
          "av01.0.04M.08",
          "aac",
          "mp4a.40.2",
          "mp3",
          "mp3",
          "opus",
          "opus",
          "vorbis",
          "vorbis",
          "flac",
          "flac");

  /**
   * Empty for sound alone, and for a file that cannot be read now, whose transcript can still be
   * shown.
   */
  static Optional<Video> probe(Recording recording) {
    if (SOUND_ONLY.matcher(recording.name()).matches()) {
      return Optional.empty();
    }
    try {
      return Video.of(recording.path());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Optional<ObjectNode> describe(Recording recording) {
    String base = "/api/recordings/" + recording.id();
    return probe(recording)
        .map(
            video -> {
              Optional<String> type = playableType(video);
              return Request.object()
                  .put("url", type.isPresent() ? base + "/video" : null)
                  .put("type", type.orElse(null))
                  .put("still", base + "/still")
                  .put("width", video.width())
                  .put("height", video.height());
            });
  }

  void video(Request request) throws IOException {
    Recording recording = request.recording(library);
    String type =
        playableType(require(recording))
            .orElseThrow(
                () ->
                    HttpProblem.notFound(
                        "browsers cannot play "
                            + recording.name()
                            + " at the right times. Use its audio and its stills"));
    try (SeekableByteChannel file = Files.newByteChannel(recording.path())) {
      ByteRanges.send(
          request, type.replaceFirst(";.*", ""), Channels.newInputStream(file), file.size());
    }
  }

  void still(Request request) throws IOException {
    Recording recording = request.recording(library);
    double seconds = request.number("t").orElse(0.0);
    if (!(seconds >= 0 && seconds <= recording.seconds() + 1)) {
      throw Request.badRequest(
          "t must be from 0 to " + recording.seconds() + " seconds, not " + seconds);
    }
    int width = request.integer("width", DEFAULT_WIDTH, MIN_WIDTH, MAX_WIDTH);
    require(recording);
    request.send("image/jpeg", Stills.jpeg(recording.path(), seconds, width));
  }

  /**
   * A browser plays only a file's first sound track, and by the file's own clock, so some files
   * would play other speech than a hit's.
   */
  private static Optional<String> playableType(Video video) {
    String container = CONTAINERS.get(video.container());
    String picture = CODECS.get(video.videoCodec());
    String sound = CODECS.get(video.audioCodec());
    return container == null
            || picture == null
            || sound == null
            || video.soundTracks() != 1
            || !video.clockAgrees()
        ? Optional.empty()
        : Optional.of(container + "; codecs=\"" + picture + ", " + sound + "\"");
  }

  private static Video require(Recording recording) throws IOException {
    AudioRoutes.requirePresent(recording);
    return Video.of(recording.path())
        .orElseThrow(() -> HttpProblem.notFound(recording.name() + " has no pictures"));
  }
}
