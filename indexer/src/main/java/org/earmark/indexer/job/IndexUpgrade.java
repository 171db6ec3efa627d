package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Model;
import org.earmark.indexer.Recording;
import org.earmark.indexer.crawl.FileCrawler;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;

/** Moves a local index to the current format and to a model, in one commit. */
public record IndexUpgrade(
    RecordingWriter writer, StoreReader.Opener readers, IndexingCounts counts, Charset codePage) {
  /**
   * With the same network, no recording is read. With another, each is, unless the second pass has
   * begun on it: those keep their transcript and their confidences, and so the old network's
   * spotter.
   */
  public void run(Model model, int threads) throws IOException {
    IndexHeader old = writer.header().orElseThrow();
    boolean sameNetwork = old.networkId().equals(model.networkId());
    var run = new IndexRun(writer, readers, counts, codePage, id -> true);
    try (StoreReader reader = readers.open()) {
      for (Recording recording : writer.recordings()) {
        if (sameNetwork || recording.transcribed().share() > 0) {
          keep(recording, reader, old, sameNetwork ? "" : old.networkId());
        } else {
          FileCrawler.of(List.of(recording.path()), Optional.empty(), counts::failed)
              .forEach(entry -> run.planReindex(recording, entry));
        }
      }
    }
    requireNoFailure();
    writer.updateHeader(header -> header.withModel(model));
    run.run(model, threads);
    requireNoFailure();
    writer.updateHeader(IndexHeader::inCurrentFormat);
    writer.commit();
  }

  /** Brings stored utterances up to date. Those of the first pass are given the network's id. */
  private void keep(Recording recording, StoreReader reader, IndexHeader old, String network)
      throws IOException {
    List<StoredUtterance> stored = reader.utterances(recording.id());
    boolean junctions = JunctionMigration.isNeeded(stored);

    boolean pinned = !network.isEmpty() && stored.stream().anyMatch(u -> u.network().isEmpty());
    if (pinned) {
      writer.updateHeader(header -> header.withSpotter(network, old.spotter()));
    }
    if (junctions || writer.isOutdated() || pinned) {
      writer.rewrite(
          recording,
          reader,
          contents -> {
            List<StoredUtterance> next = junctions ? JunctionMigration.apply(stored) : stored;

            next =
                next.stream()
                    .map(u -> u.network().isEmpty() ? u.withSpeech(u.utterance(), network) : u)
                    .toList();
            return FormatMigration.migrate(
                new RecordingWriter.Contents(contents.recording(), next, contents.captions()),
                old.format());
          });
    }
  }

  private void requireNoFailure() throws IOException {
    if (counts.summary().failed() > 0) {
      throw new IOException(
          "the index is unchanged, because an upgrade needs every recording. Move or remove those that failed");
    }
  }
}
