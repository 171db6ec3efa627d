package org.earmark.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.earmark.language.files.BundledFiles;
import org.earmark.language.g2p.IpaG2pModel;

/**
 * The letter-to-sound models of the languages other than English: those that are built in, and
 * files named {@code CODE.g2p} in the user's folder, which come first. The folder is listed once,
 * and a model is loaded when it is first used.
 */
public final class G2pModels {
  /** Those of this process's environment. */
  public static final G2pModels INSTALLED = new G2pModels(folder(System.getenv()));

  private static final String SUFFIX = ".g2p";

  private final BundledFiles bundled = new BundledFiles("/org/earmark/language/g2p/");
  private final Path folder;
  private final List<String> own;
  private final List<String> languages;
  private final Map<String, IpaG2pModel> loaded = new ConcurrentHashMap<>();

  public G2pModels(Path folder) {
    this.folder = folder;
    own =
        Stream.ofNullable(folder.toFile().list())
            .flatMap(Stream::of)
            .filter(name -> name.matches("(?!en\\.)[a-z]{2,3}\\" + SUFFIX))
            .map(name -> name.replace(SUFFIX, ""))
            .toList();
    languages =
        Stream.concat(bundled.text("languages.txt").lines(), own.stream())
            .distinct()
            .sorted()
            .toList();
  }

  /** {@code EARMARK_LANGUAGES}, or else {@code earmark/languages} in the user's data folder. */
  static Path folder(Map<String, String> environment) {
    String given = environment.getOrDefault("EARMARK_LANGUAGES", "");
    String data = environment.getOrDefault("XDG_DATA_HOME", "");
    Path base =
        data.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".local", "share")
            : Path.of(data);
    return given.isEmpty() ? base.resolve("earmark").resolve("languages") : Path.of(given);
  }

  public Path folder() {
    return folder;
  }

  /** Whisper's codes, in order. */
  public List<String> languages() {
    return languages;
  }

  /** Empty unless the language's model is the user's own. */
  public Optional<Path> file(String language) {
    return own.contains(language)
        ? Optional.of(folder.resolve(language + SUFFIX))
        : Optional.empty();
  }

  /** Writes a model into the folder, for later processes, and returns its file. */
  public Path save(String language, IpaG2pModel model) throws IOException {
    Path partial = Files.createDirectories(folder).resolve(language + ".partial");
    Files.write(partial, model.toBytes());
    return Files.move(partial, folder.resolve(language + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * Returns the model of one of the {@link #languages}.
   *
   * @throws PronunciationException if its file is damaged
   */
  public IpaG2pModel of(String language) {
    return loaded.computeIfAbsent(language, this::load);
  }

  private IpaG2pModel load(String language) {
    Optional<Path> file = file(language);
    try {
      return IpaG2pModel.of(
          file.isPresent() ? Files.readAllBytes(file.get()) : bundled.bytes(language + SUFFIX));
    } catch (IOException e) {
      throw new PronunciationException(
          file.map(Path::toString).orElse(language + SUFFIX)
              + " cannot be read as a letter-to-sound model. Delete it, or make it again with: earmark languages add "
              + language
              + " DICTIONARY");
    }
  }
}
