package org.earmark.search.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * A sequence as an OpenTimelineIO file, with a sound track and, if any passage has pictures, a
 * video track.
 */
public final class OtioWriter {
  private final FrameRate rate;

  private OtioWriter(FrameRate rate) {
    this.rate = rate;
  }

  public static String of(Sequence sequence) {
    var writer = new OtioWriter(sequence.rate());
    ObjectNode timeline = object("Timeline").put("name", sequence.name());
    timeline.set("global_start_time", writer.time(sequence.cuts().get(0).recordIn()));
    ObjectNode stack = object("Stack").put("name", "tracks");
    ArrayNode tracks = stack.putArray("children");
    if (sequence.cuts().stream().anyMatch(Sequence.Cut::hasVideo)) {
      tracks.add(
          track(
              "Video",
              sequence.cuts().stream()
                  .map(cut -> cut.hasVideo() ? writer.clip(cut) : writer.gap(cut))
                  .toList()));
    }
    tracks.add(track("Audio", sequence.cuts().stream().map(writer::clip).toList()));
    return timeline.set("tracks", stack).toPrettyString() + "\n";
  }

  private static ObjectNode track(String kind, List<ObjectNode> children) {
    ObjectNode track = object("Track").put("name", kind).put("kind", kind);
    track.putArray("children").addAll(children);
    return track;
  }

  private ObjectNode clip(Sequence.Cut cut) {
    ObjectNode media =
        object("ExternalReference").put("target_url", cut.recording().path().toUri().toString());
    media.set("available_range", range(0, Sequence.frames(cut.recording(), rate)));
    ObjectNode clip = object("Clip").put("name", cut.fileName());
    clip.set("source_range", range(cut.sourceIn(), cut.frames()));
    Citation citation = cut.citation();
    clip.putObject("metadata")
        .putObject("earmark")
        .put("text", citation.item().text())
        .put("note", citation.item().note())
        .put("channel", citation.place().channel())
        .put("citation", citation.source())
        .put("link", citation.link());
    return clip.set("media_reference", media);
  }

  private ObjectNode gap(Sequence.Cut cut) {
    return object("Gap").set("source_range", range(0, cut.frames()));
  }

  private ObjectNode range(long start, long frames) {
    return object("TimeRange")
        .<ObjectNode>set("start_time", time(start))
        .set("duration", time(frames));
  }

  private ObjectNode time(long frames) {
    return object("RationalTime").put("rate", rate.perSecond()).put("value", (double) frames);
  }

  /** Every version of the library reads the first version of each schema. */
  private static ObjectNode object(String schema) {
    return JsonNodeFactory.instance.objectNode().put("OTIO_SCHEMA", schema + ".1");
  }
}
