package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A sink that keeps what it is given. */
final class Outcomes implements SecondPass.Sink {
  final Map<SecondPass.Request, List<Transcription>> done = new HashMap<>();
  final Map<SecondPass.Request, IOException> failed = new HashMap<>();

  static Outcomes of(SecondPass pass, SecondPass.Request... requests) throws IOException {
    var waiting = new ArrayDeque<>(List.of(requests));
    var outcomes = new Outcomes();
    pass.run(() -> Optional.ofNullable(waiting.poll()), outcomes);
    return outcomes;
  }

  @Override
  public void done(SecondPass.Request request, List<Transcription> results) {
    if (done.put(request, results) != null) {
      throw new AssertionError(request.recording() + " was reported twice");
    }
  }

  @Override
  public void failed(SecondPass.Request request, IOException cause) {
    failed.put(request, cause);
  }

  /** Those in the overlap of two utterances count once. */
  List<TimedWord> words(SecondPass.Request request) {
    return done.get(request).stream()
        .flatMap(result -> result.words().stream())
        .distinct()
        .toList();
  }

  String text(SecondPass.Request request) {
    return String.join(" ", words(request).stream().map(TimedWord::text).toList());
  }
}
