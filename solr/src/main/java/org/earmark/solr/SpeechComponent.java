package org.earmark.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.search.QueryException;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;

/**
 * Asks each shard the same question, and merges their answers. Scores use no statistics of a shard,
 * and a recording lies whole on one, so a merge is only a sort.
 */
public final class SpeechComponent extends SearchComponent {
  private static final String PART = "earmark_part";

  /** Solr watches a cached property for changes, so this only says how long it is kept. */
  private static final long CACHE_MILLIS = 600_000;

  static {
    FastPass.loadKernel();
  }

  @Override
  public void prepare(ResponseBuilder request) {
    SolrParams params = request.req.getParams();
    if (!params.get(ShardParams.SHARDS_TOLERANT, "false").matches("false|requireZkConnected")
        || params.get("fq") != null) {
      throw bad(
          "neither shards.tolerant nor fq applies: a part of an answer is never given, and filters go in q");
    }
    if (!params.getBool(ShardParams.IS_SHARD, false) && ask(params).equals(ShardCodec.SEARCH)) {
      search(params);
    }
  }

  @Override
  public void process(ResponseBuilder request) throws IOException {
    Map<String, Object> part = ownPart(request.req);
    if (request.req.getParams().getBool(ShardParams.IS_SHARD, false)) {
      request.rsp.add(PART, part);
    } else {
      merge(request, List.of(part));
    }
  }

  @Override
  public int distributedProcess(ResponseBuilder request) {
    if (request.getStage() < ResponseBuilder.STAGE_EXECUTE_QUERY) {
      return ResponseBuilder.STAGE_EXECUTE_QUERY;
    }
    if (request.getStage() == ResponseBuilder.STAGE_EXECUTE_QUERY) {
      var everyShard = new ShardRequest();
      everyShard.purpose = ShardRequest.PURPOSE_PRIVATE;
      everyShard.params = new ModifiableSolrParams(request.req.getParams());
      request.addRequest(this, everyShard);
    }
    return ResponseBuilder.STAGE_DONE;
  }

  @Override
  public void handleResponses(ResponseBuilder request, ShardRequest asked) {
    try {
      merge(
          request,
          asked.responses.stream()
              .<Map<?, ?>>map(shard -> (Map<?, ?>) shard.getSolrResponse().getResponse().get(PART))
              .toList());
    } catch (IOException e) {
      throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
    }
  }

  @Override
  public String getDescription() {
    return "Finds where words were said";
  }

  private static Map<String, Object> ownPart(SolrQueryRequest request) throws IOException {
    SolrParams params = request.getParams();
    String ask = ask(params);
    Map<String, String> header = header(request);
    if (header.isEmpty() || ask.equals(ShardCodec.HEADER)) {
      return ask.equals(ShardCodec.SEARCH)
          ? ShardCodec.of(
              new Search.Part(
                  List.of(), false, false, true, List.of(), Set.of("path", "duration", "channel")))
          : Map.of(ShardCodec.ITEMS, List.of());
    }
    try (Snapshot shard =
        Snapshot.of(
            new IndexSearcher(request.getSearcher().getRawReader()), header, "the collection")) {
      return ask.equals(ShardCodec.SEARCH)
          ? ShardCodec.of(search(params).in(shard))
          : Map.of(ShardCodec.ITEMS, items(ask, params, shard));
    } catch (QueryException e) {
      throw bad(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> items(String ask, SolrParams params, Snapshot shard)
      throws IOException {
    List<String> items = new ArrayList<>();
    Catalogue catalogue = shard.catalogue();
    switch (ask) {
      case ShardCodec.RECORDINGS -> {
        String id = params.get("recording");
        for (Recording recording :
            id == null ? catalogue.recordings() : catalogue.recording(id).stream().toList()) {
          items.add(DocumentCodec.pack(recording));
        }
      }
      case ShardCodec.FAILURES -> {
        for (Catalogue.Failure failure : catalogue.failures()) {
          items.add(DocumentCodec.pack(failure));
        }
      }
      case ShardCodec.UTTERANCE -> {
        SolrParams given = params.required();
        Optional<Utterance> found =
            shard.utteranceAt(
                given.get("recording"),
                given.getInt("channel"),
                new FrameSpan(given.getInt("from"), given.getInt("to")));
        if (found.isPresent()) {
          items.add(DocumentCodec.pack(found.get()));
        }
      }
      default -> throw bad("there is no such question as '" + ask + "'");
    }
    return items;
  }

  private static void merge(ResponseBuilder request, List<Map<?, ?>> parts) throws IOException {
    SolrParams params = request.req.getParams();
    if (ask(params).equals(ShardCodec.HEADER)) {
      request.rsp.add(ShardCodec.HEADER, header(request.req));
    } else if (!ask(params).equals(ShardCodec.SEARCH)) {
      request.rsp.add(
          ShardCodec.ITEMS,
          parts.stream()
              .flatMap(part -> ShardCodec.texts(part, ShardCodec.ITEMS).stream())
              .toList());
    } else {
      List<Search.Part> found = new ArrayList<>();
      for (Map<?, ?> part : parts) {
        found.add(ShardCodec.part(part));
      }
      try {
        ShardCodec.of(search(params).answer(found)).forEach(request.rsp::add);
      } catch (QueryException e) {
        throw bad(String.valueOf(e.getMessage()));
      }
    }
  }

  private static Search search(SolrParams params) {
    try {
      return new Search(params.required().get("q"), SearchOptions.fromParameters(params::get));
    } catch (QueryException e) {
      throw bad(String.valueOf(e.getMessage()));
    }
  }

  /** The index format's commit data, which a collection keeps as a property. */
  private static Map<String, String> header(SolrQueryRequest request) throws IOException {
    if (!request.getCoreContainer().isZooKeeperAware()) {
      throw bad("Earmark needs Solr to run as SolrCloud: start it with -c");
    }
    String collection = request.getCore().getCoreDescriptor().getCollectionName();
    return ShardCodec.header(
        request
            .getCoreContainer()
            .getZkController()
            .getZkStateReader()
            .getCollectionProperties(collection, CACHE_MILLIS)
            .getOrDefault(ShardCodec.HEADER_PROPERTY, ""));
  }

  private static String ask(SolrParams params) {
    return params.get(ShardCodec.ASK, ShardCodec.SEARCH);
  }

  private static SolrException bad(String message) {
    return new SolrException(SolrException.ErrorCode.BAD_REQUEST, message);
  }
}
