package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.metadata.CaptionReader;
import org.earmark.indexer.metadata.SidecarFinder;
import org.earmark.indexer.metadata.WhisperJson;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.indexer.text.CueAligner;
import org.earmark.language.analysis.Languages;
import org.earmark.language.files.TextFiles;
import org.earmark.language.transcript.WrittenText;

/**
 * The text files beside a recording. The first that holds its words is used.
 *
 * @param stamp changes when a file does. Empty if there is none
 */
record Sidecar(List<SidecarFinder.Match> files, String stamp) {
  private record Text(Captions cues, String source) {}

  /** Finds the files, and reads none. */
  static Sidecar beside(Path recording, SidecarFinder finder) throws IOException {
    List<SidecarFinder.Match> files = finder.beside(recording);
    List<String> stamps = new ArrayList<>();
    for (SidecarFinder.Match match : files) {
      stamps.add(Files.size(match.file()) + " " + Files.getLastModifiedTime(match.file()));
    }
    return new Sidecar(files, String.join(" ", stamps));
  }

  /** What is stored. It also changes with the recording's languages, by which the text is read. */
  String stampFor(Recording recording) {
    List<String> listed = CatalogueLanguage.of(recording);
    List<String> languages = listed.isEmpty() ? recording.transcribed().languages() : listed;
    return stamp.isEmpty() || List.of(Languages.ENGLISH).containsAll(languages)
        ? stamp
        : stamp + " " + String.join(",", new TreeSet<>(languages));
  }

  /**
   * The recording with this text aligned to its utterances, in place of any that it had.
   *
   * @throws IOException if a file cannot be read and no other takes its place
   */
  RecordingWriter.Contents attachTo(
      Recording old, List<StoredUtterance> utterances, Charset codePage, Consumer<String> warnings)
      throws IOException {
    var recording = new Recording(old.id(), old.name(), old.source(), old.columns(), stampFor(old));
    var aligner = new CueAligner(utterances, CatalogueLanguage.of(old));
    List<IOException> failures = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (SidecarFinder.Match match : files) {
      try {
        Optional<Text> text = read(match, aligner, codePage, notes::add);
        if (text.isPresent()) {
          failures.forEach(
              e -> warnings.accept(Causes.withFile(e) + ", so " + match.file() + " is used"));
          notes.forEach(warnings);
          Captions cues = text.get().cues();
          return new RecordingWriter.Contents(
              recording, aligner.attach(cues, text.get().source()), cues);
        }
      } catch (IOException e) {
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    notes.forEach(warnings);
    return new RecordingWriter.Contents(
        recording,
        utterances.stream().map(u -> u.withSupplied(UtteranceText.NONE)).toList(),
        Captions.NONE);
  }

  /** Plain text may be notes, and captions may be a translation, so these must fit the speech. */
  private static Optional<Text> read(
      SidecarFinder.Match match, CueAligner aligner, Charset codePage, Consumer<String> warnings)
      throws IOException {
    Path file = match.file();
    Optional<Text> text;
    boolean needsFit = !match.qualifier().isTrusted();
    if (match.ending().equals("json")) {
      text =
          WhisperJson.read(file, codePage, warnings)
              .map(cues -> new Text(cues, UtteranceText.TRANSCRIPT));
      if (text.isEmpty()) {
        return text;
      }
    } else {
      WrittenText written = WrittenText.parse(TextFiles.read(file, codePage));
      if (match.isCaptions() || !written.cues().isEmpty()) {
        text =
            Optional.of(
                new Text(
                    CaptionReader.of(file, written, warnings),
                    match.isCaptions() ? UtteranceText.CAPTIONS : UtteranceText.TRANSCRIPT));
      } else {
        text =
            aligner.cuesOf(written.speech()).map(cues -> new Text(cues, UtteranceText.TRANSCRIPT));
        needsFit = false;
      }
    }
    if (text.isEmpty() || (needsFit && !aligner.fits(text.get().cues()))) {
      warnings.accept(
          file + " is not used as its transcript, since most of its words are not heard");
      return Optional.empty();
    }
    return text;
  }
}
