package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.earmark.indexer.Recording;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.search.export.Citation;
import org.earmark.webapp.http.Request;

/** The description of a recording that all routes share. */
final class RecordingJson {
  private RecordingJson() {}

  static ObjectNode of(Recording recording) {
    ObjectNode json =
        titled(Request.object().put("id", recording.id()).put("name", recording.name()), recording)
            .put("seconds", recording.seconds())
            .put("channels", recording.channels())
            .put("transcribed", recording.transcribed().share());
    recording.transcribed().languages().forEach(json.putArray("languages")::add);
    json.put("foreign", CatalogueLanguage.hasUnsearchableSpeech(recording));
    recording.metadata().forEach(json.putObject("metadata")::put);
    recording.warnings().forEach(json.putArray("warnings")::add);
    return json;
  }

  /** Adds the recording's title and date to something that lies in it. */
  static ObjectNode titled(ObjectNode json, Recording recording) {
    return json.put("title", Citation.title(recording)).put("date", Citation.date(recording));
  }
}
