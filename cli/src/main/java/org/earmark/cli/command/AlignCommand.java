package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Utterance;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.option.LexiconOption;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Captions;
import org.earmark.indexer.metadata.WhisperJson;
import org.earmark.language.files.TextFiles;
import org.earmark.search.Aligner;
import org.earmark.search.Lexicon;
import org.earmark.search.QueryException;
import org.earmark.search.Transcript;
import org.earmark.search.export.TextGridWriter;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark align}: force-aligns a transcript with a recording, and prints the timings. */
@Command(
    name = "align",
    description = "Times the words and the phonemes of a transcript.",
    footer = "%nExample: earmark align talk.mp3 talk.txt --format textgrid > talk.TextGrid")
public final class AlignCommand implements Callable<Integer> {
  enum Format {
    CTM,
    PHONEMES,
    TEXTGRID
  }

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "AUDIO", description = "An audio or video file.")
  private Path audio;

  @Parameters(
      index = "1",
      paramLabel = "TRANSCRIPT",
      description = "Its words, as plain text, captions or Whisper's JSON.")
  private Path transcript;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "ctm (words; the default), phonemes (CTM too) or textgrid (both).")
  private Format format = Format.CTM;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Counted from 0. Default: the first that has speech.")
  private @Nullable Integer channel;

  @Mixin private LexiconOption lexicon;
  @Mixin private IndexingOptions indexing;

  @Override
  public Integer call() throws IOException {
    String text = readTranscript();
    Lexicon userLexicon = lexicon.read(indexing.codePage());
    Analyser.Analysis analysis = indexing.analyse(audio);
    int selectedChannel =
        channel != null
            ? channel
            : analysis.utterances().stream().mapToInt(Utterance::channel).min().orElse(0);
    List<Utterance> utterances =
        analysis.utterances().stream().filter(u -> u.channel() == selectedChannel).toList();
    if (utterances.isEmpty()) {
      throw new IOException(audio + " has no speech of its own on channel " + selectedChannel);
    }
    Aligner.Result result;
    try {
      result = Aligner.align(utterances, text, userLexicon);
    } catch (QueryException e) {
      throw new IOException(transcript + ": " + e.getMessage(), e);
    }
    print(result.words(), selectedChannel, analysis.seconds());
    PrintWriter err = command.commandLine().getErr();
    result.slips().forEach(slip -> Messages.print(err, "warning: " + transcript + ", " + slip));
    result.misfits().forEach(misfit -> Messages.print(err, transcript + ", " + misfit));
    Messages.requireWritten(command.commandLine().getOut());
    return result.misfits().isEmpty() ? ExitCode.OK : ExitStatus.FAILED;
  }

  /** The segments of Whisper's JSON become lines. */
  private String readTranscript() throws IOException {
    if (!transcript.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      return TextFiles.read(transcript, indexing.codePage());
    }
    PrintWriter err = command.commandLine().getErr();
    return WhisperJson.read(
            transcript, indexing.codePage(), warning -> Messages.print(err, "warning: " + warning))
        .orElseThrow(
            () -> new IOException(transcript + " is not a transcript as Whisper writes it"))
        .cues()
        .stream()
        .map(Captions.Cue::text)
        .collect(Collectors.joining("\n"));
  }

  private void print(List<Aligner.Word> words, int selectedChannel, double seconds) {
    Map<String, List<TextGridWriter.Interval>> tiers = new LinkedHashMap<>();
    tiers.put("words", words.stream().map(word -> interval(word.span(), word.text())).toList());
    tiers.put(
        "phonemes",
        words.stream()
            .flatMap(word -> word.phonemes().stream())
            .map(s -> interval(s.span(), s.phoneme().name()))
            .toList());
    PrintWriter out = command.commandLine().getOut();
    if (format == Format.TEXTGRID) {
      out.print(TextGridWriter.of(tiers, seconds));
      return;
    }
    // CTM counts channels from 1.
    String name = Transcript.nameOf(audio.toString());
    for (TextGridWriter.Interval row :
        tiers.getOrDefault(format == Format.CTM ? "words" : "phonemes", List.of())) {
      out.printf(
          Locale.ROOT,
          "%s %d %.2f %.2f %s%n",
          name,
          selectedChannel + 1,
          row.start(),
          row.end() - row.start(),
          row.text());
    }
  }

  private static TextGridWriter.Interval interval(FrameSpan span, String text) {
    return new TextGridWriter.Interval(span.startSeconds(), span.endSeconds(), text);
  }
}
