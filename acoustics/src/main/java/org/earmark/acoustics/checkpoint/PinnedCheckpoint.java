package org.earmark.acoustics.checkpoint;

import java.util.List;

/**
 * Files in a repository on Hugging Face, each pinned by its SHA-256.
 *
 * @param name what users call it, and its folder in the cache
 */
public record PinnedCheckpoint(String name, String repository, String revision, List<File> files) {
  public record File(String name, long bytes, String sha256) {}

  public static final String SAFETENSORS = "model.safetensors";
  public static final String CTRANSLATE2 = "model.bin";

  private static final File MULTILINGUAL_TOKENIZER =
      new File(
          "tokenizer.json",
          2_480_466,
          "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566");

  public static final PinnedCheckpoint WHISPER_BASE =
      new PinnedCheckpoint(
          "whisper-base",
          "openai/whisper-base",
          "e37978b90ca9030d5170a5c07aadb050351a65bb",
          List.of(
              new File(
                  "config.json",
                  1983,
                  "a153c53883a6799b6f056b4a8d1a515c9926d03994682ba88a7616618d7da0c1"),
              new File(
                  "generation_config.json",
                  3807,
                  "444b3f636d2fff89dd9ecf549e2a085b61f7ff0fa0246d4628bac6a3b8cc9ba4"),
              MULTILINGUAL_TOKENIZER,
              new File(
                  SAFETENSORS,
                  290_403_936,
                  "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b")));

  public static final PinnedCheckpoint WHISPER_SMALL =
      new PinnedCheckpoint(
          "whisper-small",
          "openai/whisper-small",
          "973afd24965f72e36ca33b3055d56a652f456b4d",
          List.of(
              new File(
                  "config.json",
                  1967,
                  "e6a2b489da1b5aed65a8eb8d1e7466fa867ad5643a8bc138ba708bd56b2875c4"),
              new File(
                  "generation_config.json",
                  3868,
                  "71565b8ef50d0bf7a1193ed4bbed195b94e70c18894d81bba2f1233dcec3ab53"),
              MULTILINGUAL_TOKENIZER,
              new File(
                  SAFETENSORS,
                  966_995_080,
                  "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b")));

  /** The same weights as {@link #WHISPER_BASE}, which release 0.1.0 downloaded. */
  public static final PinnedCheckpoint FASTER_WHISPER_BASE =
      new PinnedCheckpoint(
          "whisper-base",
          "Systran/faster-whisper-base",
          "main",
          List.of(
              new File(
                  CTRANSLATE2,
                  145_217_532,
                  "d01c3014881c9c6f3133c182f3d2887eb6ca1c789a7538c5c007196857a0a6a9")));

  public static final PinnedCheckpoint FASTER_WHISPER_TINY_EN =
      new PinnedCheckpoint(
          "whisper-tiny.en",
          "Systran/faster-whisper-tiny.en",
          "main",
          List.of(
              new File(
                  CTRANSLATE2,
                  75_537_502,
                  "1a5afae06a4db91c975c9a9d78be5cc110ee4ea022ad57d55492e4550e936b2a")));

  /** The file of the weights, which is the last. */
  public File weights() {
    return files.get(files.size() - 1);
  }

  /** The same without the files that only a decoder needs. */
  public PinnedCheckpoint weightsOnly() {
    return new PinnedCheckpoint(name, repository, revision, List.of(weights()));
  }
}
