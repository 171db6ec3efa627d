package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * One run of the second pass, on the caller's thread. It reads requests, keeps a window waiting for
 * each worker, and gathers the workers' texts until a request is complete.
 */
final class Scheduler {
  private final SecondPass.Source source;
  private final SecondPass.Sink sink;
  private final int workers;
  private final boolean hasHead;

  private final WindowPacker packer = new WindowPacker();
  private final BlockingQueue<Window> queue = new LinkedBlockingQueue<>();
  private final BlockingQueue<Worker.Event> events = new LinkedBlockingQueue<>();

  /** The windows in the queue or with a worker. */
  private int unfinished;

  private boolean sourceEnded;

  Scheduler(SecondPass.Source source, SecondPass.Sink sink, int workers, boolean hasHead) {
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
      if (packer.canFillWindow() || (sourceEnded && shouldFlush())) {
        queue.add(packer.next());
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
  private boolean shouldFlush() {
    return !packer.isEmpty() && (unfinished == 0 || !packer.hasOnlyRetries());
  }

  private void start(SecondPass.Request request) throws IOException, InterruptedException {
    List<Passage> passages;
    try {
      passages = PassageReader.read(request.recording(), request.utterances());
    } catch (IOException e) {
      // An interrupt closes the file, which is no fault of the recording's.
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      sink.failed(request, e);
      return;
    }
    var job = new Job(request, passages);
    job.start().forEach(packer::add);
    deliverIfDone(job);
  }

  private void collect(Worker.Finished finished) throws IOException {
    unfinished--;
    for (int n = 0; n < finished.texts().size(); n++) {
      Segment segment = finished.window().segments().get(n);
      segment.job().accept(segment, finished.texts().get(n)).forEach(packer::add);
      deliverIfDone(segment.job());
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
