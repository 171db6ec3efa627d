package org.earmark.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;

/** Reads what a store has committed, without its write lock. Each call sees the latest commit. */
public interface StoreReader extends Closeable {
  /** Opens a reader. */
  interface Opener {
    StoreReader open() throws IOException;
  }

  /** The opener of a store that can only be written. {@code name} identifies it in the error. */
  record WriteOnly(String name) implements Opener {
    @Override
    public StoreReader open() throws IOException {
      throw new IOException(name + " cannot be read back, so its text cannot be changed");
    }
  }

  /** The commit data of the index format. Empty for a new store. */
  Map<String, String> header() throws IOException;

  List<Recording> recordings() throws IOException;

  /** In the order of time, with all their columns. */
  List<StoredUtterance> utterances(String recordingId) throws IOException;

  Captions captions(String recordingId) throws IOException;
}
