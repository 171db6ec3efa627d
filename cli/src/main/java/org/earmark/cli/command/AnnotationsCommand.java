package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationTransfer;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.StoreReader;
import org.earmark.language.files.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

/** {@code earmark annotations}: exports and imports what people have added to an index. */
@Command(
    name = "annotations",
    description = "Exports or imports an index's marks, notes, corrections and collections.",
    subcommands = {AnnotationsCommand.Export.class, AnnotationsCommand.Import.class},
    footer = "%nExample: earmark annotations export --index my-index > annotations.jsonl")
public final class AnnotationsCommand {
  @Command(
      name = "export",
      description = "Prints them all as JSON Lines.",
      footer = "%nExample: earmark annotations export --index my-index > annotations.jsonl")
  static final class Export extends MaintenanceCommands.IndexSubcommand {
    @Override
    public Integer call() throws IOException {
      Annotations annotations = Annotations.in(index.path);
      // They can be rescued even if Lucene's files are damaged or gone.
      if (annotations.all(Annotation.class).isEmpty()) {
        SpeechIndex.open(index.path).close();
      }
      command.commandLine().getOut().print(AnnotationTransfer.export(annotations));
      Messages.requireWritten(command.commandLine().getOut());
      List<String> problems = annotations.problems();
      problems.forEach(problem -> Messages.print(command.commandLine().getErr(), problem));
      printMessage(
          "Exported "
              + Messages.count(annotations.all(Annotation.class).size(), "annotation")
              + ".");
      return problems.isEmpty() ? ExitCode.OK : ExitStatus.FAILED;
    }
  }

  @Command(
      name = "import",
      description = "Adds those of an export. Of two versions of one, the later is kept.",
      footer = "%nExample: earmark annotations import annotations.jsonl --index my-index")
  static final class Import extends MaintenanceCommands.IndexSubcommand {
    @Parameters(
        paramLabel = "FILE",
        description = "An export, or another index's annotations.jsonl.")
    private Path file;

    @Override
    public Integer call() throws IOException {
      List<Annotation> incoming = AnnotationTransfer.parse(TextFiles.read(file), file.toString());
      IndexAccess access = new Indexer(index.path).access();
      AnnotationTransfer.Summary summary;
      try (StoreReader reader = access.readers().open()) {
        // With the write lock in hand first, corrections are not stored unless they can be indexed
        // too.
        summary =
            access
                .writer()
                .run(
                    writer -> {
                      AnnotationTransfer.Summary merged =
                          AnnotationTransfer.merge(
                              incoming, access.writer().annotations(), reader.recordings());
                      new TranscriptEditor(access).catchUp(merged.corrected());
                      return merged;
                    });
      }
      for (String name : summary.missing()) {
        Messages.print(
            command.commandLine().getErr(),
            "warning: the index has no recording like "
                + name
                + ". Its annotations are kept. Index it, and import again");
      }
      printMessage(
          "Imported "
              + Messages.count(summary.imported(), "annotation")
              + "."
              + (summary.unchanged() == 0
                  ? ""
                  : " The index already had " + summary.unchanged() + ".")
              + (summary.outdated() == 0
                  ? ""
                  : " It keeps its later version of " + summary.outdated() + "."));
      return ExitCode.OK;
    }
  }
}
