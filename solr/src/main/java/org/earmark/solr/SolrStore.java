package org.earmark.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Store;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;

/**
 * Writes the indexer's documents to a Solr collection. Every document id starts with the
 * recording's id, so Solr routes a whole recording to one shard, and sending a recording again
 * replaces it.
 *
 * <p>A recording's utterances form one block of nested documents, which Solr replaces atomically.
 * The document that describes the recording is sent last. If indexing is interrupted before then,
 * the recording is not searched, and the next run indexes it again.
 */
record SolrStore(SolrCollection collection, FailoverClient client) implements Store, StoreReader {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String FIELD = "speech";

  @Override
  public Map<String, String> header() throws IOException {
    return collection.header();
  }

  @Override
  public void setHeader(Map<String, String> header) throws IOException {
    // A plugin of an earlier release would refuse the whole collection once it has this header. It
    // refuses this request too, before any harm is done.
    collection.utterances("none");
    client.postForm(
        "/admin/collections",
        Map.of(
            "action",
            "COLLECTIONPROP",
            "name",
            client.collection,
            "propertyName",
            ShardCodec.HEADER_PROPERTY,
            "propertyValue",
            ShardCodec.header(header)));
  }

  @Override
  public List<Recording> recordings() throws IOException {
    return collection.recordings();
  }

  @Override
  public List<Catalogue.Failure> failures() throws IOException {
    return collection.failures();
  }

  @Override
  public List<StoredUtterance> utterances(String recordingId) throws IOException {
    return collection.utterances(recordingId);
  }

  @Override
  public Captions captions(String recordingId) throws IOException {
    return collection.captions(recordingId);
  }

  @Override
  public void replace(Term term, Iterable<Document> documents) throws IOException {
    List<byte[]> utterances = new ArrayList<>();
    List<Map<String, String>> topLevel = new ArrayList<>();
    String id = "";
    for (Document document : documents) {
      id = DocumentCodec.recordingId(document);
      Optional<String> kind = DocumentCodec.kind(document);
      var solr =
          Map.of(
              "id",
              id + "!" + kind.orElse("" + utterances.size()),
              FIELD,
              DocumentCodec.pack(document));
      if (kind.isPresent()) {
        topLevel.add(solr);
      } else {
        utterances.add(
            ((utterances.isEmpty() ? "" : ",") + JSON.writeValueAsString(solr)).getBytes(UTF_8));
      }
    }
    if (term.text().equals(id)) {
      // An id is a UUID, so it needs no escaping.
      String block =
          "{\"id\": \""
              + id
              + "!speech\", \""
              + term.field()
              + "\": \""
              + id
              + "\", \"_childDocuments_\": [";
      utterances.add(
          0, ("{\"delete\": \"" + id + "!failure\", \"add\": {\"doc\": " + block).getBytes(UTF_8));
      utterances.add("]}}}".getBytes(UTF_8));
      update(utterances);
    }
    update(List.of(JSON.writeValueAsBytes(topLevel)));
  }

  @Override
  public void delete(Term term) throws IOException {
    update(
        List.of(
            JSON.writeValueAsBytes(
                Map.of(
                    "delete", Map.of("query", "{!term f=" + term.field() + "}" + term.text())))));
  }

  @Override
  public void commit() throws IOException {
    update(List.of("{\"commit\": {}}".getBytes(UTF_8)));
  }

  @Override
  public void close() {
    // There is nothing to release, and updates that were sent but not committed are complete.
  }

  private void update(List<byte[]> body) throws IOException {
    client.post("/" + client.collection + "/update", "application/json", body);
  }
}
