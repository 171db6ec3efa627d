package org.earmark.acoustics.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a mock of the model hub, on loopback. */
class DownloadTest {
  private final byte[] content = new byte[300_000];
  private final List<String> ranges = new CopyOnWriteArrayList<>();
  private volatile int bytesAnAnswer = content.length;
  private volatile boolean resumes = true;
  private HttpServer hub;

  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    new Random(0).nextBytes(content);
    hub = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    hub.createContext("/store", this::send);
    hub.createContext(
        "/Systran/faster-whisper-base/resolve/main/model.bin",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/store");
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    hub.start();
  }

  @AfterEach
  void stop() {
    hub.stop(0);
  }

  @Test
  void followsTheHubsRedirectReportsProgressAndDownloadsOnce() throws IOException {
    List<Long> done = new ArrayList<>();

    download(WhisperEncoder.BASE).fetch((bytes, total) -> done.add(bytes));
    download(WhisperEncoder.BASE).fetch((bytes, total) -> done.add(bytes));

    assertThat(folder.resolve("whisper-base/model.bin")).hasBinaryContent(content);
    assertThat(done).isSorted().hasSizeGreaterThan(2).endsWith(300_000L);
    assertThat(ranges).containsExactly("bytes=0-");
  }

  @Test
  void aLaterRunGoesOnWhereABrokenOneStopped() throws IOException {
    bytesAnAnswer = 70_000;
    Download download = download(WhisperEncoder.BASE);
    assertThatThrownBy(() -> download.fetch((bytes, total) -> {}))
        .hasMessageContaining("Run the command again");
    assertThat(download.target()).doesNotExist();

    download.fetch((bytes, total) -> {});

    assertThat(download.target()).hasBinaryContent(content);
    assertThat(ranges).contains("bytes=210000-");
  }

  @Test
  void aServerThatCannotResumeStartsAgain() throws IOException {
    resumes = false;
    Download download = download(WhisperEncoder.BASE);
    Files.createDirectories(download.target().getParent());
    Files.writeString(download.target().resolveSibling("model.bin.partial"), "an earlier start");

    download.fetch((bytes, total) -> {});

    assertThat(download.target()).hasBinaryContent(content);
  }

  @Test
  void aWrongChecksumLeavesNoModel() throws IOException {
    Download download = download(WhisperEncoder.BASE);
    content[5]++;

    assertThatThrownBy(() -> download.fetch((bytes, total) -> {}))
        .hasMessageContaining("wrong checksum");
    assertThat(download.target().getParent()).isDirectoryNotContaining("glob:**model.bin*");
  }

  @Test
  void aRefusalNamesItsStatus() {
    assertThatThrownBy(() -> download(WhisperEncoder.TINY_EN).fetch((bytes, total) -> {}))
        .hasMessageContaining("answered 404");
  }

  /** The encoder's own address and place, with the mock's content. */
  private Download download(WhisperEncoder encoder) throws IOException {
    Download real =
        encoder.download(
            Map.of(
                "HF_ENDPOINT",
                "http://127.0.0.1:" + hub.getAddress().getPort(),
                "EARMARK_CACHE",
                folder.toString()));
    return new Download(real.source(), real.target(), content.length, Sha256.of(content));
  }

  private void send(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    ranges.add(range);
    int from = resumes ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
    int count = Math.min(bytesAnAnswer, content.length - from);
    exchange.sendResponseHeaders(resumes ? 206 : 200, count);
    try (OutputStream body = exchange.getResponseBody()) {
      body.write(content, from, count);
    }
  }
}
