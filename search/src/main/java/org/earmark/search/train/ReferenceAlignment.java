package org.earmark.search.train;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.language.files.TextFiles;
import org.earmark.search.Aligner;
import org.earmark.search.Lexicon;
import org.earmark.search.QueryException;
import org.earmark.search.Transcript;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.LabelledSpeech;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;
import org.earmark.spotter.Speech;

/**
 * The reference (ground truth) words and phonemes of a training set, keyed by recording id. Each
 * list is in time order.
 */
public record ReferenceAlignment(
    Map<String, List<Transcript.Word>> words, Map<String, List<Segment>> phonemes) {
  private static final String WORDS = "words.ctm";
  private static final String PHONEMES = "phonemes.ctm";

  /**
   * Silence is labelled only this close to a phoneme, because a longer gap may contain speech that
   * the transcript lacks.
   */
  private static final int SILENT_FRAMES = 8;

  /**
   * Reads the set's {@code words.ctm} and {@code phonemes.ctm}. Missing times come from forced
   * alignment of those words, of a text file beside the recording, or of LibriSpeech's transcripts.
   */
  public static ReferenceAlignment of(
      Path set, Snapshot index, Charset codePage, Consumer<String> warnings) throws IOException {
    var reference = new ReferenceAlignment(new TreeMap<>(), new TreeMap<>());
    List<Recording> recordings = index.catalogue().recordings();
    boolean timed = Files.exists(set.resolve(WORDS));
    if (timed) {
      reference.words.putAll(byId(set.resolve(WORDS), recordings, codePage));
    }
    if (timed && Files.exists(set.resolve(PHONEMES))) {
      byId(set.resolve(PHONEMES), recordings, codePage)
          .forEach((id, names) -> reference.phonemes.put(id, segments(names)));
    }
    for (Recording recording : recordings) {
      List<Transcript.Word> known = reference.words.get(recording.id());
      Optional<String> text =
          timed
              ? Optional.ofNullable(known)
                  .map(w -> w.stream().map(Transcript.Word::text).collect(joining("\n")))
              : textOf(recording, codePage);
      if (text.isPresent() && !reference.phonemes.containsKey(recording.id())) {
        reference.align(
            recording,
            utterances(index, recording.id()),
            text.get(),
            timed ? unused -> {} : warnings);
      }
    }
    if (reference.words.isEmpty()) {
      throw new IOException(
          set
              + " has no "
              + WORDS
              + ", and no recording in it has a transcript beside it, such as talk.txt for talk.mp3");
    }
    return reference;
  }

  /** From the set's {@code words.ctm} alone, without phonemes. */
  public static ReferenceAlignment wordsOf(Path set, Snapshot index) throws IOException {
    return new ReferenceAlignment(
        byId(set.resolve(WORDS), index.catalogue().recordings(), UTF_8), Map.of());
  }

  /** The part that belongs to some of the recordings. */
  public ReferenceAlignment only(Set<String> recordingIds) {
    var part = new ReferenceAlignment(new TreeMap<>(words), new TreeMap<>(phonemes));
    part.words.keySet().retainAll(recordingIds);
    part.phonemes.keySet().retainAll(recordingIds);
    return part;
  }

  /** The stretches of the recordings whose phonemes are known. */
  public List<LabelledSpeech> labelled(Snapshot index) throws IOException {
    List<LabelledSpeech> runs = new ArrayList<>();
    for (Map.Entry<String, List<Segment>> entry : phonemes.entrySet()) {
      for (Utterance utterance : utterances(index, entry.getKey())) {
        var span = new FrameSpan(0, utterance.speech().frames()).shift(utterance.startFrame());
        addRuns(
            utterance.speech(),
            entry.getValue().stream()
                .filter(s -> s.span().overlap(span) == s.span().length())
                .map(s -> s.shift(-span.start()))
                .toList(),
            runs);
      }
    }
    return runs;
  }

  private static void addRuns(Speech speech, List<Segment> segments, List<LabelledSpeech> runs) {
    List<Segment> run = new ArrayList<>();
    int end = 0;
    for (int i = 0; i < segments.size(); i++) {
      FrameSpan span = segments.get(i).span();
      addSilence(run, Math.max(end, span.start() - SILENT_FRAMES), span.start());
      run.add(segments.get(i));
      int next = i + 1 < segments.size() ? segments.get(i + 1).span().start() : speech.frames();
      boolean breaks = i + 1 == segments.size() || next - span.end() > SILENT_FRAMES;
      end = breaks ? Math.min(span.end() + SILENT_FRAMES, next) : span.end();
      if (breaks) {
        addSilence(run, span.end(), end);
        runs.add(new LabelledSpeech(speech, List.copyOf(run)));
        run.clear();
      }
    }
  }

  private static void addSilence(List<Segment> run, int start, int end) {
    if (end > start) {
      run.add(new Segment(Phoneme.SIL, new FrameSpan(start, end)));
    }
  }

  private void align(
      Recording recording, List<Utterance> utterances, String text, Consumer<String> warnings) {
    try {
      Aligner.Result aligned = Aligner.align(utterances, text, Lexicon.EMPTY);
      aligned.misfits().forEach(misfit -> warnings.accept(recording.name() + ", " + misfit));
      words.putIfAbsent(
          recording.id(),
          aligned.words().stream()
              .map(word -> new Transcript.Word(Transcript.plain(word.text()), word.span()))
              .toList());
      phonemes.put(
          recording.id(),
          aligned.words().stream().flatMap(word -> word.phonemes().stream()).toList());
    } catch (QueryException e) {
      warnings.accept(recording.name() + "'s transcript is left out: " + e.getMessage());
    }
  }

  /** Returns the utterances of the first channel that has speech. */
  private static List<Utterance> utterances(Snapshot index, String recordingId) throws IOException {
    List<Utterance> all = index.utterancesIn(recordingId, FrameSpan.ALL);
    int channel = all.stream().mapToInt(Utterance::channel).min().orElse(0);
    return all.stream().filter(utterance -> utterance.channel() == channel).toList();
  }

  private static Optional<String> textOf(Recording recording, Charset codePage) throws IOException {
    String stem = recording.path().getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path textFile = recording.path().resolveSibling(stem + ".txt");
    Path list = textFile.resolveSibling(stem.replaceFirst("-\\d+$", "") + ".trans.txt");
    if (Files.exists(textFile)) {
      return Optional.of(TextFiles.read(textFile, codePage));
    }
    return Files.exists(list)
        ? TextFiles.read(list, codePage)
            .lines()
            .filter(line -> line.startsWith(stem + " "))
            .map(line -> line.substring(stem.length()).toLowerCase(Locale.ROOT))
            .findFirst()
        : Optional.empty();
  }

  /** Converts CTM entries to phoneme segments, dropping silence, noises and empty spans. */
  private static List<Segment> segments(List<Transcript.Word> names) {
    List<Segment> segments = new ArrayList<>();
    int end = 0;
    for (Transcript.Word word : names) {
      String name = word.text().toUpperCase(Locale.ROOT).replaceFirst("[012]?(_[BIES])?$", "");
      int start = Math.max(end, word.span().start());
      for (Phoneme phoneme : Phoneme.ALL.subList(1, Phoneme.ALL.size())) {
        if (phoneme.name().equals(name) && word.span().end() > start) {
          end = word.span().end();
          segments.add(new Segment(phoneme, new FrameSpan(start, end)));
        }
      }
    }
    return segments;
  }

  private static Map<String, List<Transcript.Word>> byId(
      Path ctm, List<Recording> recordings, Charset codePage) throws IOException {
    Map<String, List<Transcript.Word>> named = Transcript.read(ctm, codePage).recordings();
    Map<String, List<Transcript.Word>> words = new TreeMap<>();
    Set<String> unmatched = new TreeSet<>(named.keySet());
    for (Recording recording : recordings) {
      String stem = Transcript.nameOf(recording.name());
      List<Transcript.Word> spoken = named.get(stem);
      if (spoken != null) {
        if (!unmatched.remove(stem)) {
          throw new IOException(ctm + " names " + stem + ", and two recordings are called that");
        }
        words.put(recording.id(), spoken);
      }
    }
    if (!unmatched.isEmpty()) {
      throw new IOException(
          ctm + " names " + unmatched.iterator().next() + ", but no such recording was read");
    }
    return words;
  }
}
