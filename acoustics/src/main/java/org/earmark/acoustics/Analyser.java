package org.earmark.acoustics;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.DoubleConsumer;

/** Analyses recordings. Many threads may call it at once. */
public final class Analyser implements Closeable {
  /**
   * A whole recording.
   *
   * @param warnings what was wrong with a file that could be read all the same
   */
  public record Analysis(
      double seconds, int channels, List<Utterance> utterances, List<String> warnings) {}

  private final PhonemeNetwork network;
  private final ThreadPoolExecutor pool;

  /**
   * Loads the network. Chunks are offered to the pool, and the calling thread runs those that the
   * pool has not started. So callers may be the pool's own threads, and no more cores are used.
   */
  public Analyser(Model model, ThreadPoolExecutor pool) throws IOException {
    this.network = new PhonemeNetwork(model.network());
    this.pool = pool;
  }

  /**
   * Reads every channel of every sound track, and reports the share done as it goes.
   *
   * @throws NotAudioException if the file is of some other kind
   */
  public Analysis analyse(Path path, DoubleConsumer progress) throws IOException {
    List<Utterance> utterances = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    double seconds = 0;
    int channels = 0;
    int tracks = 1;
    for (int n = 0; n < tracks; n++) {
      try (var file = new MediaFile(path)) {
        tracks = file.tracks().size();
        MediaFile.Track track = file.tracks().get(n);
        channels += track.channels();
        double before = n;
        try (var decoder = new Decoder(file, track, MelBands.SAMPLE_RATE);
            var analysis = new TrackAnalysis(track, network, pool, utterances::add)) {
          var chunker =
              new Chunker(
                  track.channels(),
                  chunks -> {
                    analysis.add(chunks);
                    double read =
                        Math.min(file.source().position() / (double) file.source().size(), 1);
                    progress.accept((before + read) / file.tracks().size());
                  });
          decoder.run(
              (position, samples) -> {
                chunker.add(samples);
                return true;
              });
          chunker.finish();
          analysis.finish();
          seconds = Math.max(seconds, decoder.seconds());
          decoder.damage().ifPresent(warnings::add);
        }
      }
    }
    return new Analysis(seconds, channels, utterances, warnings);
  }

  @Override
  public void close() throws IOException {
    network.close();
  }
}
