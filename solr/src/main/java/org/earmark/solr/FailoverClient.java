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
 * Sends HTTP requests to a Solr collection. If a node fails, the request is retried on the next
 * node, so every request must be idempotent.
 */
final class FailoverClient {
  private static final Pattern ADDRESS =
      Pattern.compile("(https?://[\\w.:\\[\\]-]+(?:/[\\w.~-]+)*)/([\\w.-]+)/?");
  private static final int ROUNDS = 3;
  private static final long PAUSE_MILLIS = 700;
  private static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(10);

  final String collection;
  private final List<String> baseUrls = new ArrayList<>();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final ObjectMapper json = new ObjectMapper();
  private final Optional<String> credentials;

  /** The index of the node to try first. It advances when that node fails. */
  private volatile int current;

  /**
   * Solr rejected the request with status 400. It is not retried, since every node would reject it.
   */
  static final class BadRequestException extends IOException {
    private static final long serialVersionUID = 1;

    BadRequestException(String message) {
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
      baseUrls.add(parts.group(1));
      names.add(parts.group(2));
    }
    if (names.size() > 1) {
      throw new IllegalArgumentException("the addresses must all be of one collection");
    }
    collection = names.iterator().next();
  }

  /** Posts a URL-encoded form. The path is relative to Solr's base URL. */
  Map<?, ?> postForm(String path, Map<String, String> values) throws IOException {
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
          return send(baseUrls.get(node), path, type, body);
        } catch (BadRequestException e) {
          throw e;
        } catch (IOException e) {
          if (attempt == ROUNDS * baseUrls.size()) {
            String cause = e.getMessage() == null ? "it cannot be reached" : e.getMessage();
            throw new IOException("Solr at " + baseUrls.get(node) + " failed: " + cause, e);
          }
          current = (node + 1) % baseUrls.size();
          Thread.sleep(attempt % baseUrls.size() == 0 ? PAUSE_MILLIS : 0);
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
            .timeout(REQUEST_TIMEOUT)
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
      // When a shard fails, Solr's message quotes its whole HTML error page, so that part is cut
      // off.
      throw status == 400
          ? new BadRequestException(message)
          : new IOException(message.replaceFirst("(?s)<html>.*", "See its log"));
    }
    return answer;
  }
}
