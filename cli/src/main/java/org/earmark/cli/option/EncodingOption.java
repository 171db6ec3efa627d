package org.earmark.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Objects;
import org.earmark.cli.output.Messages;
import org.earmark.language.files.TextFiles.CodePage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The {@code --encoding} option. */
public final class EncodingOption {
  static final class CharsetConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        Charset named = Charset.forName(name);
        return named.equals(UTF_8) ? CodePage.NONE : named;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + name + "' is not a code page, such as windows-1252");
      }
    }
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = CharsetConverter.class,
      description =
          "The code page of text files that are not UTF-8 or UTF-16. Without it, windows-1252 is assumed.")
  public Charset codePage = CodePage.assumed(this::note);

  @Spec private @Nullable CommandSpec command;

  private void note(String text) {
    Messages.print(Objects.requireNonNull(command).commandLine().getErr(), text);
  }
}
