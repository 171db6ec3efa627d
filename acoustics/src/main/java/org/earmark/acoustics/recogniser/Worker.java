package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.acoustics.recogniser.alignment.TextChecker;
import org.earmark.acoustics.recogniser.onnx.Tensor;
import org.earmark.acoustics.recogniser.whisper.Batch;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.acoustics.recogniser.whisper.Whisper;

/**
 * One thread's share of the second pass. It encodes a window whenever its batch has room and one is
 * waiting, and otherwise moves the batch on by a token.
 */
final class Worker {
  /** What a worker tells the scheduler. */
  sealed interface Event {}

  /** There is room for another window in the queue. */
  record Taken() implements Event {}

  /** A text for each of the window's segments, in the recording's frames. */
  record Finished(Window window, List<CheckedText> texts) implements Event {}

  record Failed(Throwable cause) implements Event {}

  private final Vocabulary vocabulary;
  private final Optional<PhonemeHead> head;
  private final Batch<Window> batch;

  Worker(Whisper whisper, Optional<PhonemeHead> head, int batchSize) {
    this.head = head;
    vocabulary = whisper.vocabulary();
    batch = new Batch<>(whisper, batchSize);
  }

  /** Works until the thread is interrupted or something fails. */
  void run(BlockingQueue<Window> queue, Consumer<Event> events) {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        Window next = batch.isEmpty() ? queue.take() : batch.isFull() ? null : queue.poll();
        if (next != null) {
          events.accept(new Taken());
          encode(next);
        } else {
          batch.step().forEach(decoded -> events.accept(check(decoded)));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException | Error e) {
      events.accept(new Failed(e));
    } finally {
      batch.clear();
    }
  }

  private void encode(Window window) throws IOException {
    Tensor hidden = batch.add(window, window.samples());
    if (head.isPresent()) {
      window.setConfidences(head.get().confidences(hidden, window.frames()));
    }
  }

  private Finished check(Batch.Decoded<Window> decoded) {
    Window window = decoded.window();
    List<CheckedText> inWindow =
        TextChecker.check(
            vocabulary.words(decoded.tokens()), window.confidences(), window.places());
    List<CheckedText> texts = new ArrayList<>();
    for (int n = 0; n < inWindow.size(); n++) {
      int offset = window.segments().get(n).span().start() - window.places().get(n).start();
      texts.add(inWindow.get(n).shift(offset));
    }
    return new Finished(window, texts);
  }
}
