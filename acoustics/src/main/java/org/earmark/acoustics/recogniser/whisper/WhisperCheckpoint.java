package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.checkpoint.Safetensors;

/** A folder that holds a Whisper model in Hugging Face's layout. */
public record WhisperCheckpoint(Path folder, WhisperConfig config, GenerationConfig generation) {
  private static final String CONFIG = "config.json";
  private static final String GENERATION_CONFIG = "generation_config.json";
  private static final String TOKENIZER = "tokenizer.json";
  private static final String WEIGHTS = "model.safetensors";

  public static final List<String> FILES = List.of(CONFIG, GENERATION_CONFIG, TOKENIZER, WEIGHTS);

  /** Reads the small files, and checks that the others are there. */
  public static WhisperCheckpoint open(Path folder) throws IOException {
    List<String> missing =
        FILES.stream().filter(name -> !Files.isRegularFile(folder.resolve(name))).toList();
    if (!missing.isEmpty()) {
      throw new IOException(
          folder + " is not a Whisper checkpoint: it has no " + String.join(", no ", missing));
    }
    WhisperConfig config = WhisperConfig.read(folder.resolve(CONFIG));
    return new WhisperCheckpoint(
        folder, config, GenerationConfig.read(folder.resolve(GENERATION_CONFIG), config));
  }

  Safetensors openWeights() throws IOException {
    return new Safetensors(folder.resolve(WEIGHTS));
  }

  Vocabulary readVocabulary() throws IOException {
    return Vocabulary.read(folder.resolve(TOKENIZER), generation.endOfText());
  }
}
