package org.earmark.acoustics.platform;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtLoggingLevel;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;

/**
 * Loads the native libraries. Each is first unpacked from its jar, which fails if the folder for it
 * is missing, full, read-only or mounted as {@code noexec}.
 */
public final class NativeLibraries {
  private static final String OTHER_TEMPORARY_FOLDER = "JAVA_OPTS=-Djava.io.tmpdir=FOLDER";

  /** Java gives the cause only the first time that a class fails to load. */
  private static final Map<String, String> FAILURES = new ConcurrentHashMap<>();

  private NativeLibraries() {}

  public static OrtEnvironment onnxRuntime() throws IOException {
    try {
      return OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    } catch (LinkageError | RuntimeException e) {
      throw failure(
          "ONNX Runtime", "the temporary folder " + temporaryFolder(), OTHER_TEMPORARY_FOLDER, e);
    }
  }

  public static void loadFfmpeg() throws IOException {
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      avformat.avformat_version();
    } catch (LinkageError | RuntimeException e) {
      String setting = "org.bytedeco.javacpp.cachedir";
      String folder =
          System.getProperty(
              setting, "~/.javacpp, or else the temporary folder " + temporaryFolder());
      throw failure("FFmpeg", folder, "JAVA_OPTS=-D" + setting + "=FOLDER", e);
    }
  }

  /** The error for a temporary file or folder that could not be made. */
  public static IOException unusableTemporaryFolder(IOException cause) {
    return new IOException(
        "the temporary folder "
            + temporaryFolder()
            + " cannot be used ("
            + describe(cause)
            + "). Name another with "
            + OTHER_TEMPORARY_FOLDER);
  }

  private static String temporaryFolder() {
    return System.getProperty("java.io.tmpdir");
  }

  private static IOException failure(String library, String folder, String remedy, Throwable e) {
    return new IOException(
        FAILURES.computeIfAbsent(
            library,
            unused ->
                library
                    + " cannot be loaded ("
                    + describe(e)
                    + "). It is unpacked to "
                    + folder
                    + ", which must exist, have room, and let programs be written and run. Name another with "
                    + remedy));
  }

  private static String describe(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof NoSuchFileException) {
      return "no such folder";
    }
    return root instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(root.getMessage());
  }
}
