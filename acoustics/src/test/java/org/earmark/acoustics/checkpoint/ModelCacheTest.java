package org.earmark.acoustics.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads from a mock of the model hub. */
class ModelCacheTest {
  private static final String PATH = "/owner/model/resolve/abc/weights";

  private final byte[] content = new byte[300_000];
  private final Map<String, String> environment = new HashMap<>();
  private final ModelCache cache = new ModelCache(environment);
  private final List<Long> progress = new ArrayList<>();
  private PinnedCheckpoint checkpoint;
  private MockHub hub;
  private Path file;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    new Random(0).nextBytes(content);
    var weights = new PinnedCheckpoint.File("weights", content.length, Sha256.of(content));
    checkpoint = new PinnedCheckpoint("name", "owner/model", "abc", List.of(weights));
    hub = new MockHub(content);
    file = folder.resolve("name/weights");
    environment.putAll(Map.of("HF_ENDPOINT", hub.address() + "/", "EARMARK_CACHE", folder + ""));
  }

  @AfterEach
  void stop() {
    hub.close();
  }

  @Test
  void downloadsThePinnedRevisionOnceAndReportsProgress() throws IOException {
    assertThat(cache.has(checkpoint)).isFalse();

    fetch();
    fetch();

    assertThat(file).hasBinaryContent(content);
    assertThat(cache.has(checkpoint)).isTrue();
    assertThat(progress).isSorted().hasSizeGreaterThan(2).endsWith(300_000L);
    assertThat(hub.addresses).containsExactly(PATH);
  }

  @Test
  void followsEveryKindOfRedirect() throws IOException {
    hub.answerOnce(301, "Location", hub.address() + "/a/b");
    hub.answerOnce(302, "Location", "/c/d/e");
    hub.answerOnce(303, "Location", "../f");
    hub.answerOnce(307, "Location", "?signature=a%2Fb");
    hub.answerOnce(308, "Location", hub.address().substring("http:".length()) + "/g");

    fetch();

    assertThat(hub.addresses)
        .containsExactly(PATH, "/a/b", "/c/d/e", "/c/f", "/c/f?signature=a%2Fb", "/g");
    assertThat(file).hasBinaryContent(content);
  }

  @Test
  void refusesEndlessRedirectsAndThoseThatLeaveTheWeb() {
    hub.answerOnce(302, "Location", file.toUri().toString());
    assertThatThrownBy(this::fetch).hasMessageContaining("not a web address");

    for (int n = 0; n < 30; n++) {
      hub.answerOnce(302, "Location", "/again");
    }
    assertThatThrownBy(this::fetch).hasMessageContaining("more than 20 redirects");
  }

  @Test
  void waitsAsLongAsTheServerAsks() throws IOException {
    hub.answerOnce(429, "Retry-After", "1");
    long start = System.nanoTime();

    fetch();

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(1));
    assertThat(file).hasBinaryContent(content);
    assertThat(Download.delay("Thu, 1 Jan 1970 00:01:30 GMT", Instant.EPOCH)).hasSeconds(90);
  }

  @Test
  void aLongWaitOrARefusalIsReportedAtOnce() {
    hub.answerOnce(503, "Retry-After", "3600");
    assertThatThrownBy(this::fetch).hasMessageContaining("asks to wait 60 minutes");

    hub.answerOnce(404, "Server", "mock");
    assertThatThrownBy(this::fetch).hasMessageContaining("answered 404");
    assertThat(hub.addresses).hasSize(2);
  }

  @Test
  void aLaterRunGoesOnWhereAnInterruptedOneStopped() throws IOException {
    assertThatThrownBy(
            () -> cache.fetch(checkpoint, (done, total) -> Thread.currentThread().interrupt()))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).doesNotExist();
    hub.bytesPerAnswer = 200_000;

    fetch();

    assertThat(file).hasBinaryContent(content);
    assertThat(hub.ranges).containsExactly("bytes=0-", "bytes=65536-", "bytes=265536-");
  }

  @Test
  void aServerThatKeepsBreakingOffIsGivenUp() {
    hub.bytesPerAnswer = 10;

    assertThatThrownBy(this::fetch).hasMessageContainingAll("broke off", "Run the command again");
  }

  @Test
  void aFileThatWasCutShortIsReplacedEvenByAServerThatCannotResume() throws IOException {
    hub.resumes = false;
    Files.createDirectories(file.getParent());
    Files.writeString(file, "cut short");
    Files.writeString(file.resolveSibling("weights.partial"), "an earlier start");

    fetch();

    assertThat(file).hasBinaryContent(content);
  }

  @Test
  void aFileThatWasChangedInTheCacheIsDownloadedAgain() throws IOException {
    fetch();
    Files.write(file, new byte[content.length]);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(cache.has(checkpoint)).isFalse();

    fetch();

    assertThat(file).hasBinaryContent(content);
  }

  @Test
  void aWrongChecksumLeavesNoFile() {
    content[5]++;

    assertThatThrownBy(this::fetch).hasMessageContaining("wrong checksum");
    assertThat(file.getParent()).isDirectoryNotContaining("glob:**weights*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http_proxy", "HTTP_PROXY"})
  void goesThroughTheProxyWithItsPassword(String variable) throws IOException {
    try (var proxy = new MockHub(content)) {
      proxy.answerOnce(407, "Proxy-Authenticate", "Basic realm=\"mock\"");
      environment.put(variable, proxy.address().replace("//", "//ann:a%40b@"));

      fetch();

      assertThat(proxy.addresses).containsOnly(hub.address() + PATH);
      assertThat(proxy.proxyCredentials).containsExactly("Basic YW5uOmFAYg==");
      assertThat(hub.addresses).isEmpty();
    }
  }

  @Test
  void anExemptHostIsAskedDirectly() throws IOException {
    try (var proxy = new MockHub(content)) {
      environment.putAll(Map.of("http_proxy", proxy.address(), "NO_PROXY", "127.0.0.1"));

      fetch();

      assertThat(proxy.addresses).isEmpty();
      assertThat(hub.addresses).containsExactly(PATH);
    }
  }

  @Test
  void emptyVariablesCountAsUnset() {
    environment.putAll(Map.of("EARMARK_CACHE", "", "XDG_CACHE_HOME", "caches"));
    assertThat(cache.folder(checkpoint)).isEqualTo(Path.of("caches/earmark/name"));

    environment.put("XDG_CACHE_HOME", "");
    assertThat(cache.folder(checkpoint))
        .isEqualTo(Path.of(System.getProperty("user.home"), ".cache/earmark/name"));
  }

  @Test
  void aMirrorMustBeAWebAddress() {
    environment.put("HF_ENDPOINT", "my mirror");

    assertThatThrownBy(this::fetch).hasMessage("HF_ENDPOINT is not a web address: my mirror");
  }

  private void fetch() throws IOException {
    cache.fetch(checkpoint, (done, total) -> progress.add(done));
  }
}
