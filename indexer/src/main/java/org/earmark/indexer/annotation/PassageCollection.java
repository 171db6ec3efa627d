package org.earmark.indexer.annotation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Passages that a person has gathered and put in order.
 *
 * @param version counts its edits from 1, so that an edit of an outdated copy can be refused
 */
public record PassageCollection(
    String id, String name, List<Item> items, String author, Instant modified, int version)
    implements Annotation {
  /** An edit decision list numbers its events with three digits. */
  public static final int MAX_ITEMS = 999;

  /**
   * One passage.
   *
   * @param text the quotation
   */
  public record Item(@JsonUnwrapped Place place, String text, String note) {
    public Item {
      Limits.require(place.span().length() > 0, "a passage must end after its start");
      Limits.requireAtMost(10 * Limits.MAX_TEXT, "text", text);
      Limits.requireAtMost(Limits.MAX_TEXT, "note", note);
    }
  }

  public PassageCollection {
    Limits.requireIdentity(id, author);
    Limits.require(!name.isBlank(), "a collection needs a name");
    Limits.requireAtMost(Limits.MAX_NAME, "name", name);
    Limits.require(
        items.size() <= MAX_ITEMS,
        "a collection holds " + MAX_ITEMS + " items at most, not " + items.size());
    items = List.copyOf(items);
  }

  @Override
  public List<Place> places() {
    return items.stream().map(Item::place).toList();
  }

  @Override
  public PassageCollection withPlaces(UnaryOperator<Place> change) {
    return new PassageCollection(
        id,
        name,
        items.stream()
            .map(item -> new Item(change.apply(item.place), item.text, item.note))
            .toList(),
        author,
        modified,
        version);
  }
}
