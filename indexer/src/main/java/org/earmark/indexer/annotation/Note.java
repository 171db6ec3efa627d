package org.earmark.indexer.annotation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A person's remark on a moment or a span.
 *
 * @param version counts its edits from 1, so that an edit of an outdated copy can be refused
 */
public record Note(
    String id,
    @JsonUnwrapped Place place,
    String text,
    String author,
    Instant modified,
    int version)
    implements Annotation {
  public Note {
    Limits.requireIdentity(id, author);
    Limits.require(!text.isBlank(), "a note needs a text");
    Limits.requireAtMost(Limits.MAX_TEXT, "text", text);
  }

  @Override
  public List<Place> places() {
    return List.of(place);
  }

  @Override
  public Note withPlaces(UnaryOperator<Place> change) {
    return new Note(id, change.apply(place), text, author, modified, version);
  }
}
