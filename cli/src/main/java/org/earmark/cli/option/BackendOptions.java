package org.earmark.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.earmark.cli.output.ForeignNotice;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.store.StoreReader;
import org.earmark.search.Library;
import org.earmark.search.Searcher;
import org.earmark.solr.SolrCollection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The mutually exclusive options {@code --index} and {@code --solr}, which choose the backend. */
public final class BackendOptions {
  public interface LibraryAction<T> {
    T apply(Library library) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private IndexOption index;

  @Option(
      names = "--solr",
      paramLabel = "URL",
      description =
          "A SolrCloud collection in place of --index. Give more nodes with commas between.")
  private @Nullable String solr;

  public Path folder() {
    return index.path;
  }

  public Optional<SolrCollection> collection() {
    if (solr == null) {
      return Optional.empty();
    }
    if (command.commandLine().getParseResult().hasMatchedOption("--index")) {
      throw new ParameterException(command.commandLine(), "give --index or --solr, and not both");
    }
    try {
      return Optional.of(
          new SolrCollection(solr, Optional.ofNullable(System.getenv("EARMARK_SOLR_AUTH"))));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), "--solr: " + e.getMessage(), e);
    }
  }

  public Indexer indexer() {
    return collection().map(SolrCollection::indexer).orElseGet(() -> new Indexer(index.path));
  }

  /** Warns of the speech that cannot be found until it has had the second pass. */
  public void warnOfForeignSpeech() throws IOException {
    try (StoreReader reader = indexer().access().readers().open()) {
      ForeignNotice.print(
          command.commandLine().getErr(),
          reader.recordings(),
          solr == null ? index.typed() : "--solr " + IndexOption.quoted(solr));
    }
  }

  /** Runs an action on the chosen backend. A local index is closed afterwards. */
  public <T> T withLibrary(LibraryAction<T> action) throws IOException {
    Optional<SolrCollection> collection = collection();
    if (collection.isPresent()) {
      return action.apply(collection.get());
    }
    try (var opened = SpeechIndex.open(index.path)) {
      return action.apply(new Searcher(opened));
    }
  }
}
