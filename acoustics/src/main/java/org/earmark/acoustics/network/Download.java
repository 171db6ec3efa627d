package org.earmark.acoustics.network;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.earmark.acoustics.Model;

/** One file from the web. It gets its name only when it is whole and has the right checksum. */
public record Download(URI source, Path target, long bytes, String sha256) {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int ATTEMPTS = 3;

  /** Does nothing if the file is there, and else goes on from where an earlier try stopped. */
  public void fetch(Model.Progress progress) throws IOException {
    if (Files.exists(target)) {
      return;
    }
    Files.createDirectories(target.toAbsolutePath().getParent());
    Path partial = target.resolveSibling(target.getFileName() + ".partial");
    try (var lock =
            FileChannel.open(
                target.resolveSibling(".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        FileLock unused = lock.lock()) {
      // Another Earmark may have held the lock, and finished.
      if (!Files.exists(target)) {
        complete(partial, progress);
        if (!Sha256.of(partial).equals(sha256)) {
          Files.delete(partial);
          throw new IOException(
              "what came from " + source + " has the wrong checksum, and was thrown away");
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  private void complete(Path partial, Model.Progress progress) throws IOException {
    try (var file =
        FileChannel.open(partial, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (int attempt = 1; file.size() < bytes; attempt++) {
        try {
          append(file, progress);
        } catch (IOException e) {
          if (attempt == ATTEMPTS) {
            throw new IOException(
                "cannot download "
                    + source
                    + " ("
                    + e
                    + "). Run the command again to go on, or give --model a folder that holds that file",
                e);
          }
        }
      }
      file.force(false);
    }
  }

  /** Unlike the newer client, this one times a stalled body out. */
  private void append(FileChannel file, Model.Progress progress) throws IOException {
    var connection = (HttpURLConnection) source.toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty("Range", "bytes=" + file.size() + "-");
      int status = connection.getResponseCode();
      if (status != HttpURLConnection.HTTP_OK && status != HttpURLConnection.HTTP_PARTIAL) {
        throw new IOException("the server answered " + status);
      }
      file.truncate(status == HttpURLConnection.HTTP_OK ? 0 : file.size()).position(file.size());
      InputStream body = connection.getInputStream();
      OutputStream out = Channels.newOutputStream(file);
      while (file.size() < bytes) {
        byte[] part = body.readNBytes((int) Math.min(1 << 16, bytes - file.size()));
        if (part.length == 0) {
          throw new EOFException("it broke off after " + file.size() + " of " + bytes + " bytes");
        }
        out.write(part);
        progress.update(file.size(), bytes);
      }
    } finally {
      connection.disconnect();
    }
  }
}
