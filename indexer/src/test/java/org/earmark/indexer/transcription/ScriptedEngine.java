package org.earmark.indexer.transcription;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.apache.lucene.util.IOConsumer;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.SpotterModel;

/** Stands in for Whisper: it writes the words of a script, and keeps the confidences. */
public final class ScriptedEngine implements Engine {
  public static final String NETWORK = "0123456789abcdef";

  /** The utterances that it was given. */
  public final List<Utterance> seen = new CopyOnWriteArrayList<>();

  private final String label;
  private final Optional<SpotterModel> spotter;
  private final Function<Utterance, List<TimedWord>> script;

  /** Called before each request is done, with the number of requests before it. */
  volatile IOConsumer<Integer> beforeRequest = count -> {};

  /** The language of a request that is given none. */
  String detected = "en";

  private int requests;

  public ScriptedEngine(
      String label, Optional<SpotterModel> spotter, Function<Utterance, List<TimedWord>> script) {
    this.label = label;
    this.spotter = spotter;
    this.script = script;
  }

  /** With a head, and with the word "tick" at the middle of each utterance. */
  public static ScriptedEngine ticking(String label) {
    return new ScriptedEngine(
        label,
        Optional.of(Model.embedded().spotter()),
        u ->
            List.of(
                new TimedWord(
                    "tick", new FrameSpan(u.span().middle(), u.span().middle() + 1), 0.5)));
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String networkId() {
    return NETWORK;
  }

  @Override
  public Optional<SpotterModel> spotter() {
    return spotter;
  }

  @Override
  public void run(SecondPass.Source source, SecondPass.Sink sink) throws IOException {
    for (var next = source.next(); next.isPresent(); next = source.next()) {
      beforeRequest.accept(requests++);
      String language = next.get().languages().allowed().stream().findFirst().orElse(detected);
      seen.addAll(next.get().utterances());
      sink.done(
          next.get(),
          next.get().utterances().stream()
              .map(u -> new Transcription(u, script.apply(u), false, language))
              .toList());
    }
  }

  @Override
  public void close() {}
}
