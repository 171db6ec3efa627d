package org.earmark.acoustics.checkpoint;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback that gives its scripted answers first, and then one file for any path. */
final class MockHub implements AutoCloseable {
  private record Answer(int status, String header, String value) {}

  final List<String> addresses = new CopyOnWriteArrayList<>();
  final List<String> ranges = new CopyOnWriteArrayList<>();
  final List<String> proxyCredentials = new CopyOnWriteArrayList<>();
  volatile int bytesPerAnswer = Integer.MAX_VALUE;
  volatile boolean resumes = true;

  private final byte[] content;
  private final Queue<Answer> script = new ConcurrentLinkedQueue<>();
  private final HttpServer server;

  MockHub(byte[] content) throws IOException {
    this.content = content;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void answerOnce(int status, String header, String value) {
    script.add(new Answer(status, header, value));
  }

  private void answer(HttpExchange exchange) throws IOException {
    addresses.add(exchange.getRequestURI().toString());
    proxyCredentials.addAll(
        exchange.getRequestHeaders().getOrDefault("Proxy-Authorization", List.of()));
    Answer scripted = script.poll();
    if (scripted != null) {
      exchange.getResponseHeaders().add(scripted.header(), scripted.value());
      exchange.sendResponseHeaders(scripted.status(), -1);
      exchange.close();
      return;
    }
    String range = exchange.getRequestHeaders().getFirst("Range");
    ranges.add(range);
    int from = resumes ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
    int count = Math.min(bytesPerAnswer, content.length - from);
    exchange.sendResponseHeaders(resumes ? 206 : 200, count);
    try (OutputStream body = exchange.getResponseBody()) {
      body.write(content, from, count);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
