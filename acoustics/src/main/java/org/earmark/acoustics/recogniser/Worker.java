package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.earmark.acoustics.recogniser.alignment.AttentionChecker;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.acoustics.recogniser.alignment.TextChecker;
import org.earmark.acoustics.recogniser.onnx.Tensor;
import org.earmark.acoustics.recogniser.whisper.Batch;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.acoustics.recogniser.whisper.Whisper;
import org.earmark.language.Pronouncer;
import org.earmark.language.analysis.Languages;

/**
 * One thread's share of the second pass. It encodes a window whenever its batch has room and one is
 * waiting, and otherwise moves the batch on by a token.
 */
final class Worker {
  /** What a worker tells the scheduler. */
  sealed interface Event {}

  /** There is room for another window in the queue. */
  record Taken() implements Event {}

  /**
   * A text for each of the window's segments, in the recording's frames. The last ones lack a text
   * if the decoder stopped before them.
   */
  record Finished(Window window, String language, List<CheckedText> texts) implements Event {}

  /** A window held several languages, and was not decoded. Its segments now have theirs. */
  record Mixed(List<Segment> segments) implements Event {}

  record Failed(Throwable cause) implements Event {}

  /** A decoder that stops before this frame has failed, and has not just run out of positions. */
  private static final int MIN_PROGRESS_FRAMES = 250;

  private final Vocabulary vocabulary;
  private final Optional<PhonemeHead> head;
  private final Batch<Window> batch;

  /** Of the windows in the batch. */
  private final Map<Window, String> languages = new HashMap<>();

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
          encode(next).ifPresent(events);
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
      languages.clear();
    }
  }

  private Optional<Mixed> encode(Window window) throws IOException {
    Tensor hidden = batch.add(window, window.samples());
    if (head.isPresent()) {
      window.setConfidences(head.get().confidences(hidden, window.frames()));
    }
    List<Segment> labelled = WindowLanguages.label(window, batch::detectLanguages);
    if (labelled.stream().map(Segment::language).distinct().count() > 1) {
      batch.removeLast();
      return Optional.of(new Mixed(labelled));
    }
    String language = labelled.get(0).language().orElseThrow();
    batch.setLanguage(language, !language.equals(Languages.ENGLISH));
    languages.put(window, language);
    return Optional.empty();
  }

  private Finished check(Batch.Decoded<Window> decoded) {
    Window window = decoded.window();
    String language = Objects.requireNonNull(languages.remove(window));
    List<Vocabulary.Word> words = vocabulary.words(decoded.tokens());
    List<CheckedText> inWindow =
        decoded.attention().isEmpty()
            ? TextChecker.check(words, window.confidences(), window.places())
            : reached(
                AttentionChecker.check(
                    words,
                    decoded.attention(),
                    Optional.of(language).filter(Pronouncer::canPronounce),
                    window.confidences(),
                    window.places()),
                window);
    List<CheckedText> texts = new ArrayList<>();
    for (int n = 0; n < inWindow.size(); n++) {
      int offset = window.segments().get(n).span().start() - window.places().get(n).start();
      texts.add(inWindow.get(n).shift(offset));
    }
    return new Finished(window, language, texts);
  }

  /**
   * Leaves off the segments after the last word, if speech is left there. Many scripts take more
   * tokens for 30 seconds than the decoder has positions, and that must not use up the retries.
   */
  private static List<CheckedText> reached(List<CheckedText> texts, Window window) {
    int end = texts.size();
    while (end > 0 && texts.get(end - 1).words().isEmpty()) {
      end--;
    }
    boolean speechLeft =
        texts.subList(end, texts.size()).stream()
            .flatMap(text -> text.mismatches().stream())
            .anyMatch(CheckedText.Mismatch::hasSpeech);
    return speechLeft && end > 0 && window.places().get(end - 1).end() >= MIN_PROGRESS_FRAMES
        ? texts.subList(0, end)
        : texts;
  }
}
