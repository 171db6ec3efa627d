package org.earmark.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Requests to a collection. One that a node fails is sent to the next, and so must be repeatable.
 */
final class FailoverClient {
  private static final Pattern ADDRESS =
      Pattern.compile("(https?://[\\w.:\\[\\]-]+(?:/[\\w.~-]+)*)/([\\w.-]+)/?");
  private static final int ROUNDS = 3;
  private static final long PAUSE_MILLIS = 700;
  private static final Duration MAX_REQUEST = Duration.ofMinutes(10);

  final String collection;
  private final List<String> bases = new ArrayList<>();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final ObjectMapper json = new ObjectMapper();
  private final Optional<String> credentials;

  /** The node that answered last. */
  private volatile int current;

  /** Solr's answer that the request itself is wrong, which no other node would take either. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  FailoverClient(String urls, Optional<String> credentials) {
    this.credentials = credentials;
    Set<String> names = new HashSet<>();
    for (String url : urls.split(",", -1)) {
      Matcher parts = ADDRESS.matcher(url.strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "a collection's address is like http://localhost:8983/solr/speech, with no password in it");
      }
      bases.add(parts.group(1));
      names.add(parts.group(2));
    }
    if (names.size() > 1) {
      throw new IllegalArgumentException("the addresses must all be of one collection");
    }
    collection = names.iterator().next();
  }

  /** The path starts below Solr's own. */
  Map<?, ?> form(String path, Map<String, String> values) throws IOException {
    return post(
        path,
        "application/x-www-form-urlencoded; charset=UTF-8",
        List.of(ShardCodec.form(values).getBytes(UTF_8)));
  }

  Map<?, ?> post(String path, String type, List<byte[]> body) throws IOException {
    try {
      for (int attempt = 1; ; attempt++) {
        int node = current;
        try {
          return send(bases.get(node), path, type, body);
        } catch (Refusal e) {
          throw e;
        } catch (IOException e) {
          if (attempt == ROUNDS * bases.size()) {
            String cause = e.getMessage() == null ? "it cannot be reached" : e.getMessage();
            throw new IOException("Solr at " + bases.get(node) + " failed: " + cause, e);
          }
          current = (node + 1) % bases.size();
          Thread.sleep(attempt % bases.size() == 0 ? PAUSE_MILLIS : 0);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("a request to Solr was interrupted");
    }
  }

  private Map<?, ?> send(String base, String path, String type, List<byte[]> body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(MAX_REQUEST)
            .header("Content-Type", type)
            .POST(HttpRequest.BodyPublishers.ofByteArrays(body));
    credentials.ifPresent(
        secret ->
            request.header(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(secret.getBytes(UTF_8))));
    HttpResponse<byte[]> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    int status = response.statusCode();
    if (status == 404 || status == 405) {
      throw new IOException("it has no collection '" + collection + "' with Earmark's configset");
    }
    if (status == 401 || status == 403) {
      throw new IOException("it refuses access. Set EARMARK_SOLR_AUTH to USER:PASSWORD");
    }
    Map<?, ?> answer;
    try {
      answer = json.readValue(response.body(), Map.class);
    } catch (JsonProcessingException e) {
      throw new IOException("it answered " + status + ", and not in JSON", e);
    }
    if (status != 200) {
      String message =
          answer.get("error") instanceof Map<?, ?> error
              ? String.valueOf(error.get("msg"))
              : "status " + status;
      // A shard that breaks answers with a whole page, which Solr quotes.
      throw status == 400
          ? new Refusal(message)
          : new IOException(message.replaceFirst("(?s)<html>.*", "See its log"));
    }
    return answer;
  }
}
