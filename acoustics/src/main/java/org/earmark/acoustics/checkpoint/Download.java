package org.earmark.acoustics.checkpoint;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One file from the web. It gets its name only when it is whole and has the right checksum. */
record Download(URI source, CachedFile target, Proxies proxies) {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_ATTEMPTS = 4;
  private static final int MAX_REDIRECTS = 20;
  private static final Duration BACKOFF = Duration.ofMillis(200);
  private static final Duration MAX_WAIT = Duration.ofMinutes(5);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> TEMPORARY = Set.of(408, 429, 500, 502, 503, 504);

  /** A file lock keeps other processes out, but throws for another thread of this one. */
  private static final ReentrantLock IN_PROCESS = new ReentrantLock();

  /** An answer without the file. */
  private static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    /** How long to wait before asking again, or null if that would not help. */
    final @Nullable Duration delay;

    Refusal(String message, @Nullable Duration delay) {
      super(message);
      this.delay = delay;
    }
  }

  /**
   * Does nothing if the file is there, and else goes on from where an earlier try stopped.
   *
   * @param progress takes the number of bytes so far
   */
  void fetch(LongConsumer progress) throws IOException {
    Files.createDirectories(target.path().toAbsolutePath().getParent());
    try {
      IN_PROCESS.lockInterruptibly();
      try {
        fetchUnderFileLock(progress);
      } finally {
        IN_PROCESS.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download of " + source + " was interrupted");
    }
  }

  private void fetchUnderFileLock(LongConsumer progress) throws IOException, InterruptedException {
    Path partial = target.path().resolveSibling(target.path().getFileName() + ".partial");
    try (FileChannel lock = openForWriting(target.path().resolveSibling(".lock"));
        FileLock unused = lock.lock()) {
      // Whoever held the lock may have finished the file.
      if (!target.isIntact()) {
        complete(partial, progress);
        if (!Sha256.of(partial).equals(target.sha256())) {
          Files.delete(partial);
          throw new IOException(
              "what came from " + source + " has the wrong checksum, and was thrown away");
        }
        Files.move(partial, target.path(), StandardCopyOption.ATOMIC_MOVE);
        target.markVerified();
      }
    }
  }

  private void complete(Path partial, LongConsumer progress)
      throws IOException, InterruptedException {
    try (FileChannel file = openForWriting(partial)) {
      for (int attempt = 1; file.size() < target.bytes(); attempt++) {
        try {
          append(file, progress);
        } catch (IOException e) {
          if (Thread.interrupted()) {
            throw new InterruptedException();
          }
          Duration delay = e instanceof Refusal refusal ? refusal.delay : Duration.ZERO;
          if (delay == null || attempt == MAX_ATTEMPTS) {
            throw new IOException(
                "cannot download %s (%s). Run the command again to go on, or name a folder that holds the model"
                    .formatted(source, e instanceof Refusal ? e.getMessage() : e),
                e);
          }
          Thread.sleep(Math.max(delay.toMillis(), attempt * BACKOFF.toMillis()));
        }
      }
      file.force(false);
    }
  }

  /** Uses {@link HttpURLConnection}, since the newer client never times a stalled body out. */
  private void append(FileChannel file, LongConsumer progress) throws IOException {
    URI address = source;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = proxies.open(address);
      try {
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("Range", "bytes=" + file.size() + "-");
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_PARTIAL) {
          file.truncate(status == HttpURLConnection.HTTP_OK ? 0 : file.size());
          copy(connection.getInputStream(), file.position(file.size()), progress);
          return;
        }
        if (!REDIRECTS.contains(status)) {
          throw refusal(status, connection.getHeaderField("Retry-After"));
        }
        address = redirect(address, connection.getHeaderField("Location"));
      } finally {
        connection.disconnect();
      }
    }
    throw new Refusal("more than " + MAX_REDIRECTS + " redirects", null);
  }

  private void copy(InputStream body, FileChannel file, LongConsumer progress) throws IOException {
    OutputStream out = Channels.newOutputStream(file);
    while (file.size() < target.bytes()) {
      byte[] part = body.readNBytes((int) Math.min(1 << 16, target.bytes() - file.size()));
      if (part.length == 0) {
        throw new EOFException(
            "it broke off after " + file.size() + " of " + target.bytes() + " bytes");
      }
      out.write(part);
      progress.accept(file.size());
    }
  }

  private static URI redirect(URI from, @Nullable String location) throws Refusal {
    if (location == null) {
      throw new Refusal("a redirect has no Location", null);
    }
    try {
      // URI.resolve drops the last segment before a bare query, which RFC 3986 does not.
      URI to =
          from.resolve(new URI(location.startsWith("?") ? from.getRawPath() + location : location));
      if (to.getHost() != null && to.getScheme().matches("(?i)https?")) {
        return to;
      }
      throw new Refusal("a redirect leads to " + location + ", which is not a web address", null);
    } catch (URISyntaxException e) {
      throw new Refusal("a redirect is malformed: " + e.getMessage(), null);
    }
  }

  private static Refusal refusal(int status, @Nullable String retryAfter) {
    String message = "the server answered " + status;
    Duration delay =
        Optional.ofNullable(retryAfter)
            .map(value -> delay(value, Instant.now()))
            .orElse(Duration.ZERO);
    if (delay.compareTo(MAX_WAIT) > 0) {
      return new Refusal(message + ", and asks to wait " + delay.toMinutes() + " minutes", null);
    }
    return new Refusal(message, retryAfter != null || TEMPORARY.contains(status) ? delay : null);
  }

  /** Reads {@code Retry-After}: seconds or a date. Anything else asks for no delay. */
  static Duration delay(String retryAfter, Instant now) {
    String value = retryAfter.strip();
    if (value.matches("\\d{1,15}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    try {
      return Duration.between(
          now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }

  private static FileChannel openForWriting(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }
}
