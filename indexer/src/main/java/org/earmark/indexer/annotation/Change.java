package org.earmark.indexer.annotation;

import java.util.Optional;

/** A new value for the annotation with an id, or its deletion. */
public record Change(String id, Optional<Annotation> value) {
  public static Change put(Annotation annotation) {
    return new Change(annotation.id(), Optional.of(annotation));
  }

  public static Change delete(String id) {
    return new Change(id, Optional.empty());
  }
}
