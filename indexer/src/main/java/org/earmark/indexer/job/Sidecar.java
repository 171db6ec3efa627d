package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.metadata.CaptionReader;
import org.earmark.indexer.metadata.WhisperJson;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.text.CueAligner;
import org.earmark.language.TranscriptReader;
import org.earmark.language.files.TextFiles;

/**
 * The text file beside a recording: captions, else Whisper's JSON, else a plain transcript.
 *
 * @param stamp changes when a file does. Empty if there is none
 */
record Sidecar(List<Path> files, String stamp) {
  /** Finds the files, and reads none. */
  static Sidecar beside(Path recording) throws IOException {
    Optional<Path> captions = CaptionReader.beside(recording);
    List<Path> files =
        captions.isPresent()
            ? List.of(captions.get())
            : Stream.of(".json", ".txt")
                .flatMap(suffix -> CaptionReader.beside(recording, List.of(suffix)).stream())
                .toList();
    List<String> stamps = new ArrayList<>();
    for (Path file : files) {
      stamps.add(Files.size(file) + " " + Files.getLastModifiedTime(file));
    }
    return new Sidecar(files, String.join(" ", stamps));
  }

  /** The recording with this text aligned to its utterances, in place of any that it had. */
  RecordingWriter.Contents attachTo(
      Recording old, List<StoredUtterance> utterances, Charset codePage, Consumer<String> warnings)
      throws IOException {
    var recording = new Recording(old.id(), old.name(), old.source(), old.columns(), stamp);
    for (Path file : files) {
      String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
      Optional<Captions> cues =
          name.endsWith(".json")
              ? WhisperJson.read(file, codePage)
              : name.endsWith(".txt")
                  ? plainText(file, utterances, codePage, warnings)
                  : Optional.of(CaptionReader.read(file, codePage));
      if (cues.isPresent()) {
        String source =
            name.endsWith(".json") || name.endsWith(".txt")
                ? UtteranceText.TRANSCRIPT
                : UtteranceText.CAPTIONS;
        return new RecordingWriter.Contents(
            recording, CueAligner.attach(utterances, cues.get(), source), cues.get());
      }
    }
    return new RecordingWriter.Contents(
        recording,
        utterances.stream().map(u -> u.withSupplied(UtteranceText.NONE)).toList(),
        Captions.NONE);
  }

  /** Such a file may as well hold notes, so it counts only if it fits the speech. */
  private static Optional<Captions> plainText(
      Path file, List<StoredUtterance> utterances, Charset codePage, Consumer<String> warnings)
      throws IOException {
    Optional<Captions> cues =
        new CueAligner(utterances)
            .cuesOf(TranscriptReader.spokenText(TextFiles.read(file, codePage)));
    if (cues.isEmpty()) {
      warnings.accept(
          file + " is not used as its transcript, since most of its words are not heard");
    }
    return cues;
  }
}
