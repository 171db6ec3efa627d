package org.earmark.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.SearchThreads;
import org.earmark.search.QueryException;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;

/**
 * The Solr search component that sends a request to every shard and merges their results. A shard's
 * scores use none of its statistics, and each recording is stored entirely on one shard. So merging
 * is a sort, and one correction of all the confidences.
 */
public final class SpeechComponent extends SearchComponent {
  private static final String PART = "earmark_part";

  /**
   * How long Solr caches the collection's properties. It watches cached properties for changes, so
   * a long time does not make them stale.
   */
  private static final long CACHE_MILLIS = 600_000;

  static {
    FastPass.loadKernel();
  }

  @Override
  public void prepare(ResponseBuilder request) {
    SolrParams params = request.req.getParams();
    if (!params.get(ShardParams.SHARDS_TOLERANT, "false").matches("false|requireZkConnected")
        || params.get("fq") != null) {
      throw badRequest(
          "neither shards.tolerant nor fq applies: a part of an answer is never given, and filters go in q");
    }
    if (!params.getBool(ShardParams.IS_SHARD, false)
        && operation(params).equals(ShardCodec.SEARCH)) {
      search(params);
    }
  }

  @Override
  public void process(ResponseBuilder request) throws IOException {
    Map<String, Object> part = localResult(request.req);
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
  public void handleResponses(ResponseBuilder request, ShardRequest shardRequest) {
    try {
      merge(
          request,
          shardRequest.responses.stream()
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

  private static Map<String, Object> localResult(SolrQueryRequest request) throws IOException {
    SolrParams params = request.getParams();
    String operation = operation(params);
    Map<String, String> header = header(request);
    if (header.isEmpty() || operation.equals(ShardCodec.HEADER)) {
      return operation.equals(ShardCodec.SEARCH)
          ? ShardCodec.of(
              new Search.Part(
                  List.of(), false, false, true, List.of(), Set.of("path", "duration", "channel")))
          : Map.of(ShardCodec.ITEMS, List.of());
    }
    try (Snapshot shard =
        Snapshot.of(
            new IndexSearcher(request.getSearcher().getRawReader(), executor(request)),
            header,
            "the collection")) {
      return operation.equals(ShardCodec.SEARCH)
          ? ShardCodec.of(search(params).in(shard))
          : Map.of(ShardCodec.ITEMS, items(operation, params, shard));
    } catch (QueryException e) {
      throw badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> items(String operation, SolrParams params, Snapshot shard)
      throws IOException {
    List<String> items = new ArrayList<>();
    Catalogue catalogue = shard.catalogue();
    switch (operation) {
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
        Optional<StoredUtterance> found =
            shard.storedAt(
                given.get("recording"),
                given.getInt("channel"),
                new FrameSpan(given.getInt("from"), given.getInt("to")));
        if (found.isPresent()) {
          items.add(DocumentCodec.pack(found.get()));
        }
      }
      case ShardCodec.STORED -> {
        for (StoredUtterance stored :
            shard.storedIn(params.required().get("recording"), FrameSpan.ALL)) {
          items.add(DocumentCodec.pack(stored));
        }
      }
      case ShardCodec.CAPTIONS -> {
        Captions captions = catalogue.captions(params.required().get("recording"));
        if (!captions.cues().isEmpty()) {
          items.add(DocumentCodec.pack(captions));
        }
      }
      default -> items.addAll(ReadingCodec.items(operation, params.required()::get, shard));
    }
    return items;
  }

  private static void merge(ResponseBuilder request, List<Map<?, ?>> parts) throws IOException {
    SolrParams params = request.req.getParams();
    if (operation(params).equals(ShardCodec.HEADER)) {
      request.rsp.add(ShardCodec.HEADER, header(request.req));
    } else if (!operation(params).equals(ShardCodec.SEARCH)) {
      request.rsp.add(
          ShardCodec.ITEMS,
          parts.stream()
              .flatMap(part -> ShardCodec.strings(part, ShardCodec.ITEMS).stream())
              .toList());
    } else {
      List<Search.Part> found = new ArrayList<>();
      for (Map<?, ?> part : parts) {
        found.add(ShardCodec.part(part));
      }
      try {
        ShardCodec.of(search(params).answer(found)).forEach(request.rsp::add);
      } catch (QueryException e) {
        throw badRequest(String.valueOf(e.getMessage()));
      }
    }
  }

  private static Search search(SolrParams params) {
    try {
      return new Search(params.required().get("q"), SearchOptions.fromParameters(params::get));
    } catch (QueryException e) {
      throw badRequest(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Returns the index header. A local index stores it as Lucene commit data, and a collection
   * stores it as a collection property.
   */
  private static Map<String, String> header(SolrQueryRequest request) throws IOException {
    if (!request.getCoreContainer().isZooKeeperAware()) {
      throw badRequest("Earmark needs Solr to run as SolrCloud: start it with -c");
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

  /** Solr's search threads, or Earmark's own where {@code solr.xml} gives it none. */
  private static Executor executor(SolrQueryRequest request) {
    Executor solrs = request.getCoreContainer().getIndexSearcherExecutor();
    return solrs == null ? SearchThreads.SHARED : solrs;
  }

  private static String operation(SolrParams params) {
    return params.get(ShardCodec.OPERATION, ShardCodec.SEARCH);
  }

  private static SolrException badRequest(String message) {
    return new SolrException(SolrException.ErrorCode.BAD_REQUEST, message);
  }
}
