package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.util.List;
import org.earmark.webapp.http.HttpProblem;

/**
 * What a server lets its clients change.
 *
 * @param local whether it serves an index in a folder, and not a Solr collection
 */
public record Permissions(boolean readOnly, boolean local) {
  /** What a route does to the server. */
  public enum Effect {
    NONE,
    /** Adds recordings, or starts or steers background work. */
    WORK,
    /** Changes annotations, or removes a recording. */
    EDIT
  }

  public void require(Effect effect) {
    if (!allows(effect)) {
      throw new HttpProblem(
          readOnly ? HttpStatus.FORBIDDEN : HttpStatus.NOT_IMPLEMENTED, refusal());
    }
  }

  boolean allows(Effect effect) {
    return effect == Effect.NONE || (!readOnly && (local || effect == Effect.WORK));
  }

  void describe(ObjectNode status) {
    status
        .put("read_only", readOnly)
        .put("backend", local ? "lucene" : "solr")
        .put("refusal", refusal());
    ObjectNode allows = status.putObject("allows");
    List.of("upload", "transcribe").forEach(name -> allows.put(name, allows(Effect.WORK)));
    List.of("correct", "annotate", "remove").forEach(name -> allows.put(name, allows(Effect.EDIT)));
  }

  private String refusal() {
    if (readOnly) {
      return "This server is read-only, so it takes no uploads, edits or requests to transcribe.";
    }
    return local
        ? ""
        : "With Solr, this server cannot keep corrections, marks, notes or collections, or remove recordings.";
  }
}
