package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.earmark.webapp.Site.assertProblem;
import static org.earmark.webapp.Site.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.earmark.acoustics.Sounds;
import org.earmark.search.Lexicon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AccessFilterTest {
  private static final String TOKEN = "a-token-for+this-test";

  @TempDir Path index;

  @Test
  void anAddressOtherThanLoopbackNeedsAGoodToken() throws Exception {
    InetAddress every = InetAddress.getByAddress(new byte[4]);

    assertThatThrownBy(() -> ServerOptions.DEFAULTS.withAccess(every, ""))
        .hasMessageContaining("needs a token");
    assertThatThrownBy(() -> ServerOptions.DEFAULTS.withAccess(every, "short"))
        .hasMessageContaining("16 to 512");
  }

  @Test
  void withATokenNothingIsServedWithoutIt() throws Exception {
    try (var site =
        new Site(
            index, ServerOptions.DEFAULTS.withAccess(InetAddress.getLoopbackAddress(), TOKEN))) {
      for (String route :
          List.of(
              "/",
              "/app.js",
              "/api/status",
              "/metrics",
              "/?token=wrong",
              "/api/status?token=" + TOKEN)) {
        assertProblem(site.get(route, "Authorization", "Bearer wrong"), 401, "Bearer");
      }
      assertThat(site.get("/api/status", "Authorization", "Bearer " + TOKEN).statusCode())
          .isEqualTo(200);

      HttpResponse<byte[]> entry = site.get("/?token=" + TOKEN);
      String cookie = entry.headers().firstValue("Set-Cookie").orElseThrow();

      assertThat(entry.statusCode()).isEqualTo(303);
      assertThat(cookie).contains("HttpOnly");
      assertThat(site.get("/", "Cookie", cookie.replaceAll(";.*", "")).statusCode()).isEqualTo(200);
    }
  }

  @Test
  void aSearchThatRunsOutOfTimeSaysSo() throws Exception {
    try (var site =
        new Site(
            index, ServerOptions.DEFAULTS.withTimeBudget(Duration.ofNanos(1)), Sounds.DASHWOOD)) {
      JsonNode answer = json(site.get("/api/search?q=dashwood"));

      assertThat(answer.get("cut_short").booleanValue()).isTrue();
      assertThat(answer.at("/warnings/0").asText()).contains("ran out of time");
    }
  }

  @Test
  void aBodyOverItsLimitIsRefusedByName() throws Exception {
    try (var site = new Site(index);
        var socket = new Socket(site.server.address().getHost(), site.server.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              "POST /api/recordings?name=a.wav HTTP/1.0\r\nHost: localhost\r\nContent-Length: 20000000001\r\n\r\nx"
                  .getBytes(UTF_8));

      assertThat(socket.getInputStream().readAllBytes())
          .asString(UTF_8)
          .contains(" 413 ", "limit of 20000 MB");
      assertThat(index.resolve("uploads")).isEmptyDirectory();
    }
  }

  @Test
  void aRequestOverTheLimitIsRejectedAndTheOthersFinish() throws Exception {
    var arrived = new CountDownLatch(WebServer.MAX_REQUESTS);
    var gate = new Semaphore(0);
    ServerOptions.LexiconSource slow =
        () -> {
          arrived.countDown();
          gate.acquireUninterruptibly();
          return Lexicon.EMPTY;
        };
    ExecutorService clients = Executors.newCachedThreadPool();
    try (var site = new Site(index, ServerOptions.DEFAULTS.withLexicon(slow))) {
      List<Future<HttpResponse<byte[]>>> held = new ArrayList<>();
      for (int n = 0; n < WebServer.MAX_REQUESTS; n++) {
        held.add(clients.submit(() -> site.get("/api/search?q=harbour")));
      }
      arrived.await();

      HttpResponse<byte[]> extra = site.get("/api/status");
      gate.release(WebServer.MAX_REQUESTS);

      assertProblem(extra, 429, "limit of 128 requests");
      for (Future<HttpResponse<byte[]>> response : held) {
        assertThat(response.get().statusCode()).isEqualTo(200);
      }
    } finally {
      clients.shutdownNow();
    }
  }
}
