package org.earmark.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Recording;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.search.export.TranscriptFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark show}: prints a recording's transcript. */
@Command(
    name = "show",
    description = "Prints a recording's transcript.",
    footer = "%nExample: earmark show tape-12.wav --format srt > tape-12-whisper.srt")
public final class ShowCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "RECORDING", description = "A name as search shows it, or a path.")
  private String wanted;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), vtt, srt or json.")
  private TranscriptFormat format = TranscriptFormat.TEXT;

  @Mixin private BackendOptions backend;

  @Override
  public Integer call() throws IOException {
    try (StoreReader reader = backend.indexer().access().readers().open()) {
      List<Recording> found = RecordingNames.find(wanted, reader.recordings());
      if (found.size() > 1) {
        throw new IOException(
            "'"
                + wanted
                + "' names "
                + found.size()
                + " recordings, such as "
                + found.get(0).name()
                + " and "
                + found.get(1).name());
      }
      RecordingTranscript transcript = RecordingTranscript.of(reader.utterances(found.get(0).id()));
      String name = found.get(0).name();
      if (transcript.words().isEmpty() && !transcript.untranscribed().isEmpty()) {
        throw new IOException(name + " has no transcript yet. Make one with: earmark transcribe");
      }
      command.commandLine().getOut().print(format.write(transcript));
      Messages.requireWritten(command.commandLine().getOut());
      if (!transcript.untranscribed().isEmpty()) {
        Messages.print(
            command.commandLine().getErr(),
            "warning: "
                + name
                + " has speech without text, first at "
                + Messages.timestamp(transcript.untranscribed().get(0).startSeconds())
                + ". Complete it with: earmark transcribe");
      }
    }
    return ExitCode.OK;
  }
}
