package org.earmark.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.Answer;
import org.earmark.search.Library;
import org.earmark.search.QueryException;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.search.reading.Completion;
import org.earmark.search.syntax.RecordingFilter;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.SpotterModel;

/**
 * A client that searches and indexes into a SolrCloud collection that has Earmark's configset. A
 * call fails if any shard is unreachable; partial results are never returned.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SolrCollection implements Library {
  /** A word may be common overall without being among any one shard's first. */
  private static final int WORDS_PER_COMPLETION = 10;

  private final FailoverClient client;

  /**
   * Creates a client without contacting Solr.
   *
   * @param urls the collection's address, or a comma-separated list of its addresses on several
   *     nodes
   * @param credentials {@code USER:PASSWORD}, for basic authentication
   * @throws IllegalArgumentException if an address is malformed, or the addresses name different
   *     collections
   */
  public SolrCollection(String urls, Optional<String> credentials) {
    client = new FailoverClient(urls, credentials);
  }

  public Indexer indexer() {
    return new Indexer(
        name(), () -> new SolrStore(this, client), () -> new SolrStore(this, client));
  }

  @Override
  public Answer search(String text, SearchOptions options) throws IOException {
    List<Answer.Way> pronunciations = new Search(text, options).pronunciations();
    Map<String, String> parameters = new HashMap<>(options.toParameters());
    parameters.put("q", text);
    try {
      return ShardCodec.answer(text, pronunciations, request(ShardCodec.SEARCH, parameters));
    } catch (FailoverClient.BadRequestException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<Recording> recordings() throws IOException {
    return items(ShardCodec.RECORDINGS, Map.of(), DocumentCodec::recording).stream()
        .sorted(Comparator.comparing(Recording::name))
        .toList();
  }

  @Override
  public Optional<Recording> recording(String id) throws IOException {
    return items(ShardCodec.RECORDINGS, Map.of("recording", id), DocumentCodec::recording).stream()
        .findFirst();
  }

  @Override
  public List<Catalogue.Failure> failures() throws IOException {
    return items(ShardCodec.FAILURES, Map.of(), DocumentCodec::failure).stream()
        .sorted(Comparator.comparing(Catalogue.Failure::name))
        .toList();
  }

  @Override
  public Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return storedAt(recordingId, channel, span).map(StoredUtterance::utterance);
  }

  @Override
  public SpotterModel spotterAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    Optional<StoredUtterance> stored = storedAt(recordingId, channel, span);
    return stored.isEmpty()
        ? spotter()
        : IndexHeader.of(header(), name()).spotterOf(stored.get().network());
  }

  @Override
  public SpotterModel spotter() throws IOException {
    Map<String, String> header = header();
    return header.isEmpty() ? Model.embedded().spotter() : Snapshot.spotterOf(header, name());
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public List<TranscriptPassage> passages(Recording recording) throws IOException {
    return read(ReadingCodec.PASSAGES, Map.of("recording", recording.id()), ReadingCodec::passage);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public int[][] waveform(Recording recording, FrameSpan span, int points) throws IOException {
    Map<String, String> parameters =
        Map.of(
            "recording",
            recording.id(),
            "channels",
            "" + recording.channels(),
            "from",
            "" + span.start(),
            "to",
            "" + span.end(),
            "points",
            "" + points);
    return read(ReadingCodec.WAVEFORM, parameters, ReadingCodec::waveform).stream()
        .findFirst()
        .orElseGet(() -> new int[recording.channels()][points]);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Completion> completions(String prefix, int limit) throws IOException {
    return Completion.merge(
        read(
            ReadingCodec.COMPLETIONS,
            Map.of("prefix", prefix, "words", "" + WORDS_PER_COMPLETION * limit),
            ReadingCodec::completion),
        limit);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public RecordingPage page(RecordingQuery query) throws IOException {
    // A bad filter is refused here, so that Solr's refusal can only mean an older plugin.
    RecordingFilter.parse(query.filter());
    return query.merge(
        read(
            ReadingCodec.PAGE,
            Map.of(ReadingCodec.PAGE, ReadingCodec.pack(query)),
            ReadingCodec::page));
  }

  Map<String, String> header() throws IOException {
    Map<String, String> header = new HashMap<>();
    if (request(ShardCodec.HEADER, Map.of()).get(ShardCodec.HEADER) instanceof Map<?, ?> found) {
      found.forEach((key, value) -> header.put(key.toString(), value.toString()));
    }
    return header;
  }

  List<StoredUtterance> utterances(String recordingId) throws IOException {
    return read(
        ShardCodec.STORED, Map.of("recording", recordingId), DocumentCodec::storedUtterance);
  }

  Captions captions(String recordingId) throws IOException {
    return items(ShardCodec.CAPTIONS, Map.of("recording", recordingId), DocumentCodec::captions)
        .stream()
        .findFirst()
        .orElse(Captions.NONE);
  }

  private Optional<StoredUtterance> storedAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    Map<String, String> parameters =
        Map.of(
            "recording",
            recordingId,
            "channel",
            "" + channel,
            "from",
            "" + span.start(),
            "to",
            "" + span.end());
    return items(ShardCodec.UTTERANCE, parameters, DocumentCodec::storedUtterance).stream()
        .findFirst();
  }

  private interface Unpacker<T> {
    T unpack(String packed) throws IOException;
  }

  /** Runs an operation that the plugins of earlier releases lack. */
  private <T> List<T> read(String operation, Map<String, String> parameters, Unpacker<T> unpacker)
      throws IOException {
    try {
      return items(operation, parameters, unpacker);
    } catch (FailoverClient.BadRequestException e) {
      throw new IOException(
          "Solr refused to answer ("
              + e.getMessage()
              + "). Copy this Earmark's plugin to every node, and restart them",
          e);
    }
  }

  private <T> List<T> items(String operation, Map<String, String> parameters, Unpacker<T> unpacker)
      throws IOException {
    List<T> items = new ArrayList<>();
    for (String packed : ShardCodec.strings(request(operation, parameters), ShardCodec.ITEMS)) {
      items.add(unpacker.unpack(packed));
    }
    return items;
  }

  private Map<?, ?> request(String operation, Map<String, String> parameters) throws IOException {
    Map<String, String> all = new HashMap<>(parameters);
    all.putAll(Map.of(ShardCodec.OPERATION, operation, "wt", "json", "expandMacros", "false"));
    return client.postForm("/" + client.collection + "/earmark", all);
  }

  private String name() {
    return "the collection " + client.collection;
  }
}
