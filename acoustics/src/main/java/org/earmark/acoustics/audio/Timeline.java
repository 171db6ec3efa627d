package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.container.Part;
import org.earmark.acoustics.platform.NativeLibraries;

/**
 * Where each part of a file lies in the recording's time. Indexing, clips, playback and stills all
 * read a file through its timeline, so they agree on every time.
 *
 * @param spans the parts that can be read, in order
 * @param channels for each sound track, the most channels that it has in any part. The first track
 *     of one part goes on as the first track of the next
 * @param warnings what was corrected, assumed or left out
 */
public record Timeline(Path path, List<Span> spans, List<Integer> channels, List<String> warnings) {
  /** A part, which lasts until the next one starts. */
  public record Span(Part part, double startSeconds, Timestamps timestamps) {}

  /**
   * Surveys a file, or recalls an earlier survey of it.
   *
   * @throws NotAudioException if the file is of some other kind
   */
  public static Timeline of(Path path) throws IOException {
    NativeLibraries.loadFfmpeg();
    return TimelineCache.SHARED.get(path);
  }

  /** The sound tracks, each with its place in this list as its stream. */
  public List<MediaFile.Track> tracks() {
    List<MediaFile.Track> tracks = new ArrayList<>();
    int firstChannel = 0;
    for (int count : channels) {
      tracks.add(new MediaFile.Track(tracks.size(), firstChannel, count));
      firstChannel += count;
    }
    return tracks;
  }

  /** The tags of the first part. */
  public Map<String, String> tags() throws IOException {
    try (var file = new MediaFile(path, spans.get(0).part())) {
      return file.tags();
    }
  }

  /** The index of the span that holds a time. */
  int spanAt(double seconds) {
    int span = spans.size() - 1;
    while (span > 0 && spans.get(span).startSeconds() > seconds) {
      span--;
    }
    return span;
  }
}
