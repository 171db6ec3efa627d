package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.earmark.cli.option.EncodingOption;
import org.earmark.cli.output.Messages;
import org.earmark.language.G2pModels;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.analysis.Languages;
import org.earmark.language.files.TextFiles;
import org.earmark.language.g2p.G2pErrors;
import org.earmark.language.g2p.IpaG2pTrainer;
import org.earmark.language.ipa.IpaDictionary;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark languages}: lists the languages that can be searched by sound, or adds one. */
@Command(
    name = "languages",
    description = "Lists the languages that can be searched by sound, or adds one.",
    subcommands = LanguagesCommand.Add.class)
public final class LanguagesCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    int status = ExitCode.OK;
    for (String code : Pronouncer.languages()) {
      try {
        Optional<Path> file = G2pModels.INSTALLED.file(code);
        file.ifPresent(own -> G2pModels.INSTALLED.of(code));
        out.printf(
            "%-4s%-14s%s%n",
            code, Languages.name(code), file.map(Path::toString).orElse("built in"));
      } catch (PronunciationException e) {
        Messages.print(command.commandLine().getErr(), String.valueOf(e.getMessage()));
        status = ExitStatus.FAILED;
      }
    }
    return status;
  }

  @Command(
      name = "add",
      description = "Learns to pronounce a language from a dictionary.",
      footer = "%nExample: earmark languages add pl pol_latn_broad.tsv")
  static final class Add implements Callable<Integer> {
    @Spec private CommandSpec command;

    @Parameters(index = "0", paramLabel = "LANGUAGE", description = "Its code or its name.")
    private String language;

    @Parameters(
        index = "1..*",
        arity = "1..*",
        paramLabel = "DICTIONARY",
        description = "A text file with a word and its phones in IPA on each line.")
    private List<Path> dictionaries;

    @Option(
        names = "--out",
        paramLabel = "FOLDER",
        description =
            "Where to write the model. Default: where Earmark looks, which is EARMARK_LANGUAGES or ~/.local/share/earmark/languages.")
    private Path folder = G2pModels.INSTALLED.folder();

    @Mixin private EncodingOption encoding;

    @Override
    public Integer call() throws IOException {
      String code =
          Languages.code(language)
              .orElseThrow(
                  () ->
                      new ParameterException(
                          command.commandLine(),
                          "'" + language + "' is not a language that Whisper knows"));
      if (code.equals(Languages.ENGLISH)) {
        throw new ParameterException(
            command.commandLine(), "English is built in. Give other pronunciations with --lexicon");
      }
      var dictionary = new IpaDictionary();
      PrintWriter err = command.commandLine().getErr();
      for (Path file : dictionaries) {
        dictionary.add(
            file.toString(),
            TextFiles.read(file, encoding.codePage),
            warning -> Messages.print(err, "warning: " + warning));
      }
      IpaG2pTrainer.Result result;
      try {
        result = IpaG2pTrainer.train(dictionary.words());
      } catch (IOException e) {
        String files = dictionaries.stream().map(Path::toString).collect(Collectors.joining(", "));
        throw new IOException(files + ": " + e.getMessage(), e);
      }
      Path file = new G2pModels(folder).save(code, result.model());
      PrintWriter out = command.commandLine().getOut();
      out.println(
          "Learned "
              + Languages.name(code)
              + " from "
              + dictionary.words().size()
              + " words: "
              + file);
      print(out, "held-out", result.heldOut());
      print(out, "of its own", result.listed());
      return ExitCode.OK;
    }

    private static void print(PrintWriter out, String kind, G2pErrors errors) {
      out.printf(
          Locale.ROOT,
          "%d %s words: %.2f%% phone error, %.1f%% word error%n",
          errors.words(),
          kind,
          100 * errors.phonemeRate(),
          100 * errors.wordRate());
    }
  }
}
