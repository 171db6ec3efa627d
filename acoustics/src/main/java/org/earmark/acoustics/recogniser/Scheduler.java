package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.earmark.language.analysis.Languages;

/**
 * One run of the second pass, on the caller's thread. It reads requests, keeps a window waiting for
 * each worker, and gathers the workers' texts until a request is complete.
 */
final class Scheduler {
  private record TrackKey(Path recording, List<String> allowed) {}

  private static final int MAX_TRACKS = 64;

  private final SecondPass.Source source;
  private final SecondPass.Sink sink;
  private final int workers;
  private final boolean hasHead;

  private final List<String> languages;

  /** Of the recordings that were asked for last. */
  private final Map<TrackKey, LanguageTrack> tracks = new LinkedHashMap<>();

  private final WindowQueues waiting = new WindowQueues();
  private final BlockingQueue<Window> queue = new LinkedBlockingQueue<>();
  private final BlockingQueue<Worker.Event> events = new LinkedBlockingQueue<>();

  /** The windows in the queue or with a worker. */
  private int unfinished;

  private boolean sourceEnded;

  Scheduler(
      SecondPass.Source source,
      SecondPass.Sink sink,
      int workers,
      boolean hasHead,
      List<String> languages) {
    this.languages = languages;
    this.source = source;
    this.sink = sink;
    this.workers = workers;
    this.hasHead = hasHead;
  }

  /** What a worker's thread is to do during {@link #run}. */
  Runnable task(Worker worker) {
    return () -> worker.run(queue, events::add);
  }

  void run() throws IOException, InterruptedException {
    for (fillQueue(); unfinished > 0; fillQueue()) {
      Worker.Event event = events.take();
      if (event instanceof Worker.Finished finished) {
        collect(finished);
      } else if (event instanceof Worker.Mixed mixed) {
        unfinished--;
        waiting.expect(Optional.empty());
        mixed.segments().forEach(waiting::add);
      } else if (event instanceof Worker.Failed failed) {
        rethrow(failed.cause());
      }
    }
  }

  private void fillQueue() throws IOException, InterruptedException {
    while (queue.size() < workers) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Optional<Window> window = waiting.next(this::mayFlush);
      if (window.isPresent()) {
        queue.add(window.get());
        unfinished++;
      } else if (sourceEnded) {
        return;
      } else {
        Optional<SecondPass.Request> next = source.next();
        sourceEnded = next.isEmpty();
        if (next.isPresent()) {
          start(next.get());
        }
      }
    }
  }

  /** The last retries wait for each other, so that they share one window. */
  private boolean mayFlush(WindowPacker packer) {
    return sourceEnded && (unfinished == 0 || !packer.hasOnlyRetries());
  }

  private void start(SecondPass.Request request) throws IOException, InterruptedException {
    List<Passage> passages;
    LanguageTrack track;
    try {
      track = trackOf(request);
      passages = PassageReader.read(request.recording(), request.utterances());
    } catch (IOException e) {
      // An interrupt closes the file, which is no fault of the recording's.
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      sink.failed(request, e);
      return;
    }
    var job = new Job(request, passages, track);
    job.start().forEach(waiting::add);
    deliverIfDone(job);
  }

  private LanguageTrack trackOf(SecondPass.Request request) throws IOException {
    LanguagePrior prior = request.languages();
    for (String code : prior.allowed()) {
      if (!languages.contains(code)) {
        throw new IOException(
            "its language is given as "
                + Languages.name(code)
                + ", which this recogniser does not know");
      }
    }
    var key = new TrackKey(request.recording(), prior.allowed());
    LanguageTrack track =
        Objects.requireNonNullElseGet(
            tracks.remove(key), () -> new LanguageTrack(languages, prior));
    tracks.put(key, track);
    if (tracks.size() > MAX_TRACKS) {
      tracks.remove(tracks.keySet().iterator().next());
    }
    return track;
  }

  private void collect(Worker.Finished finished) throws IOException {
    unfinished--;
    List<Segment> segments = finished.window().segments();
    if (segments.stream().anyMatch(segment -> segment.language().isEmpty())) {
      waiting.expect(Optional.of(finished.language()));
    }
    for (int n = 0; n < segments.size(); n++) {
      Segment segment = segments.get(n).in(finished.language());
      if (n < finished.texts().size()) {
        segment.job().accept(segment, finished.texts().get(n)).forEach(waiting::add);
        deliverIfDone(segment.job());
      } else {
        waiting.add(segment);
      }
    }
  }

  private void deliverIfDone(Job job) throws IOException {
    if (job.isDone()) {
      sink.done(job.request(), job.results(hasHead));
    }
  }

  private static void rethrow(Throwable cause) throws IOException {
    if (cause instanceof IOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
    if (cause instanceof Error error) {
      throw error;
    }
    throw new IllegalStateException("the second pass failed: " + cause, cause);
  }
}
