package org.earmark.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.earmark.search.Answer;
import org.earmark.search.export.ExportFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Collects the hits of all queries and then exports them: to a folder or, if the export is a single
 * text file, to standard output.
 */
public final class ExportWriter implements AnswerSink {
  private final ExportFormat format;
  private final @Nullable Path folder;
  private final CommandLine command;
  private final List<ExportFormat.Row> rows = new ArrayList<>();

  public ExportWriter(ExportFormat format, @Nullable Path folder, CommandLine command) {
    if (format == ExportFormat.CLIPS && folder == null) {
      throw new ParameterException(command, "clips are files: give --out DIR");
    }
    this.format = format;
    this.folder = folder;
    this.command = command;
  }

  @Override
  public void add(Answer answer) {
    answer.hits().forEach(hit -> rows.add(new ExportFormat.Row(answer.query(), hit, hit.mark())));
  }

  @Override
  public void finish() throws IOException {
    List<ExportFormat.File> files = format.files(rows);
    if (files.isEmpty()) {
      command.getErr().println("No hits, so nothing was written.");
    } else if (folder != null) {
      write(files, folder);
    } else if (files.size() == 1) {
      // Strip the byte-order mark: spreadsheets need it in a file, but it breaks tools in a pipe.
      command
          .getOut()
          .print(new String(files.get(0).content().bytes(), UTF_8).replaceFirst("^\uFEFF", ""));
    } else {
      throw new ParameterException(
          command,
          "the hits are in " + files.size() + " recordings, and each gets a file: give --out DIR");
    }
  }

  private void write(List<ExportFormat.File> files, Path into) throws IOException {
    for (ExportFormat.File file : files) {
      if (Files.exists(into.resolve(file.name()), LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(
            into.resolve(file.name()) + " exists already, so nothing was written");
      }
    }
    Files.createDirectories(into);
    for (ExportFormat.File file : files) {
      Files.write(into.resolve(file.name()), file.content().bytes(), StandardOpenOption.CREATE_NEW);
    }
    command
        .getErr()
        .println(
            "Wrote "
                + Messages.count(files.size(), "file")
                + " to "
                + Messages.sanitise(into.toString())
                + ".");
  }
}
