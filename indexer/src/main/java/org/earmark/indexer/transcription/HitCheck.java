package org.earmark.indexer.transcription;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.LanguagePrior;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;

/** Plans the second pass for a search's hits: their utterances if they are few, else excerpts. */
final class HitCheck {
  /** An utterance that lacks the second pass at some hits. */
  private record Unchecked(
      Recording recording,
      StoredUtterance stored,
      List<Transcriber.Span> hits,
      LanguagePrior languages) {}

  private HitCheck() {}

  /**
   * The work for some hits, which come best first. A recording that cannot be read is reported with
   * the cause, and left out.
   */
  static List<Work> plan(
      List<Transcriber.Span> hits,
      StoreReader reader,
      LanguageChoice choice,
      BiConsumer<Recording, IOException> failures)
      throws IOException {
    List<Unchecked> unchecked = unchecked(hits, reader, choice);
    if (unchecked.isEmpty()) {
      return List.of();
    }
    boolean whole =
        StoredUtterance.frames(unchecked.stream().map(Unchecked::stored).toList())
            <= Excerpts.BUDGET_FRAMES;
    var excerpts = new Excerpts(unchecked.stream().flatMap(next -> next.hits().stream()).toList());
    List<Work> work = new ArrayList<>();
    for (Unchecked next : unchecked) {
      Utterance utterance = next.stored().utterance();
      try {
        // Each is a request of its own, which sets it apart from the others in a window.
        for (Utterance part :
            whole ? List.of(utterance) : excerpts.around(utterance, next.hits())) {
          work.add(Work.urgent(next.recording(), part, !whole, next.languages()));
        }
      } catch (IOException e) {
        failures.accept(next.recording(), e);
      }
    }
    return work;
  }

  /** Those with the best hits come first, since the decoder seldom skips the start of a window. */
  private static List<Unchecked> unchecked(
      List<Transcriber.Span> hits, StoreReader reader, LanguageChoice choice) throws IOException {
    List<Unchecked> unchecked = new ArrayList<>();
    for (List<Transcriber.Span> group :
        hits.stream().collect(groupingBy(hit -> hit.recording().id())).values()) {
      Recording recording = group.get(0).recording();
      List<StoredUtterance> utterances = reader.utterances(recording.id());
      LanguagePrior languages = choice.prior(recording, utterances);
      for (StoredUtterance stored : utterances) {
        List<Transcriber.Span> own =
            group.stream()
                .filter(
                    hit ->
                        holds(stored.utterance(), hit) && !stored.recognised().covers(hit.frames()))
                .toList();
        if (!own.isEmpty()) {
          unchecked.add(new Unchecked(recording, stored, own, languages));
        }
      }
    }
    unchecked.sort(Comparator.comparingInt(next -> hits.indexOf(next.hits().get(0))));
    return unchecked;
  }

  private static boolean holds(Utterance utterance, Transcriber.Span hit) {
    int middle = hit.frames().middle();
    return hit.channel() == utterance.channel()
        && utterance.startFrame() <= middle
        && middle < utterance.span().end();
  }
}
