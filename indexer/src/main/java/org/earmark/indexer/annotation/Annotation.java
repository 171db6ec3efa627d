package org.earmark.indexer.annotation;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;

/**
 * A record that a person made. The constructors refuse bad values with a message for that person.
 */
public sealed interface Annotation permits Mark, Note, Correction, PassageCollection {
  String id();

  /** Free text, which may be empty. */
  String author();

  Instant modified();

  /** The places that it refers to. */
  List<Place> places();

  /** The same record, with each of its places replaced. */
  Annotation withPlaces(UnaryOperator<Place> change);

  static String newId() {
    return UUID.randomUUID().toString();
  }

  /** Returns a name if it is short enough for an author's. */
  static String validAuthor(String name) {
    Limits.requireAtMost(Limits.MAX_NAME, "author", name);
    return name;
  }

  static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
