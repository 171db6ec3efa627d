package org.earmark.acoustics.pipeline;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.audio.MediaFile;
import org.earmark.acoustics.audio.TrackReader;
import org.earmark.acoustics.network.PhonemeNetwork;

/** Analyses a track's chunks a few at a time, and passes the frames to the segmenters in order. */
public final class TrackAnalyser implements AutoCloseable {
  /** A task gives no frames for a chunk that is silent or repeats another channel. */
  private record Pending(UtteranceSegmenter segmenter, int frames, FutureTask<List<Frame>> task) {}

  private final PhonemeNetwork network;
  private final ThreadPoolExecutor pool;
  private final List<UtteranceSegmenter> segmenters = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();

  public TrackAnalyser(
      MediaFile.Track track,
      PhonemeNetwork network,
      ThreadPoolExecutor pool,
      Consumer<Utterance> sink) {
    this.network = network;
    this.pool = pool;
    for (int channel = 0; channel < track.channels(); channel++) {
      segmenters.add(new UtteranceSegmenter(track.firstChannel() + channel, sink));
    }
  }

  /** Reads the whole track, and calls back after each chunk. */
  public void run(TrackReader reader, Runnable progress) throws IOException {
    var chunker =
        new Chunker(
            segmenters.size(),
            chunks -> {
              add(chunks);
              progress.run();
            });
    reader.run(
        0,
        (position, samples) -> {
          chunker.add(samples);
          return true;
        });
    chunker.finish();
    while (!pending.isEmpty()) {
      collect();
    }
    segmenters.forEach(segmenter -> segmenter.skip(0));
  }

  private void add(List<Chunk> channels) throws IOException {
    for (int channel = 0; channel < channels.size(); channel++) {
      Chunk chunk = channels.get(channel);
      List<Chunk> earlier = channels.subList(0, channel);
      var task =
          new FutureTask<List<Frame>>(
              () ->
                  chunk.isSilent() || earlier.stream().anyMatch(chunk::repeats)
                      ? List.of()
                      : chunk.analyse(network));
      pending.add(new Pending(segmenters.get(channel), chunk.coreFrames(), task));
      pool.execute(task);
      // Two chunks a thread keep an idle pool busy. The cap bounds memory on many cores.
      while (pending.size() > Math.min(2 * pool.getMaximumPoolSize(), 32)) {
        collect();
      }
    }
  }

  private void collect() throws IOException {
    // Rather than wait for the oldest chunk, work on any that no thread has started.
    for (Pending next : pending) {
      if (!pending.element().task().isDone() && pool.remove(next.task())) {
        next.task().run();
      }
    }
    Pending oldest = pending.element();
    List<Frame> frames = await(oldest.task());
    pending.remove();
    frames.forEach(oldest.segmenter()::add);
    if (frames.isEmpty()) {
      oldest.segmenter().skip(oldest.frames());
    }
  }

  private static List<Frame> await(FutureTask<List<Frame>> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the analysis was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new IllegalStateException("the analysis failed: " + e.getCause(), e);
    }
  }

  /** After a failure, takes back the chunks that have not started. */
  @Override
  public void close() {
    pending.forEach(next -> pool.remove(next.task()));
  }
}
