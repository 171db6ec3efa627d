package org.earmark.indexer.crawl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnindexedFilesTest {
  @TempDir Path archive;
  @TempDir Path index;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$RECYCLE.BIN",
        "$Recycle.Bin",
        "RECYCLER",
        "#recycle",
        "#snapshot",
        "tapes/@eaDir",
        "@Recently-Snapshot",
        "~snapshot",
        "@GMT-2024.01.31-12.00.00",
        "__MACOSX"
      })
  void aSystemFolderIsLeftOutUnlessItIsNamed(String name) throws IOException {
    Path inside = write(name + "/a.wav", new byte[1]);

    assertThat(listed(archive)).isEmpty();
    assertThat(listed(archive, archive.resolve(name))).containsExactly(inside);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Recycled", "snapshots", "#1 hits", "@home", "...and more"})
  void aUsersFolderIsListed(String name) throws IOException {
    Path inside = write(name + "/a.wav", new byte[1]);

    assertThat(listed(archive)).containsExactly(inside);
  }

  @Test
  void everyPossibleRecordingIsNamedInTheLibraryWithItsCause() throws IOException {
    byte[] unknown = new byte[100_000];
    Arrays.fill(unknown, (byte) 3);
    for (String name : List.of("dictation.DS2", "take.pcm", "TAPE0001", "peaks.pkf")) {
      write(name, unknown);
    }
    byte[] movie =
        Files.readAllBytes(Sounds.ROOT.resolve("acoustics/src/test/resources/pieces/video.mp4"));
    write("unfinished.tmp", Arrays.copyOf(movie, 5000));
    write("script.ts", "export const a = 1;\n".getBytes(UTF_8));
    Files.createSymbolicLink(archive.resolve("gone.wav"), archive.resolve("nowhere"));

    Indexer.Summary summary = run();

    assertThat(List.of(summary.failed(), summary.skipped())).containsExactly(5, 2);
    assertThat(failures())
        .containsOnlyKeys("dictation.DS2", "take.pcm", "TAPE0001", "unfinished.tmp", "gone.wav")
        .containsEntry("gone.wav", "no such file or folder");
    assertThat(failures().get("unfinished.tmp")).startsWith("its header is damaged or missing");
  }

  @Test
  void aBrokenLinkIsAFailureUntilItIsMended(@TempDir Path disk) throws IOException {
    Files.createSymbolicLink(archive.resolve("tapes"), disk.resolve("tapes"));
    run();
    assertThat(failures()).containsOnlyKeys("tapes");

    Files.createDirectory(disk.resolve("tapes"));
    run();
    assertThat(failures()).isEmpty();
  }

  private Indexer.Summary run() throws IOException {
    return new Indexer(index).withPruning().index(List.of(archive), 1, new IndexListener() {});
  }

  private Map<String, String> failures() throws IOException {
    try (var opened = SpeechIndex.open(index);
        var snapshot = opened.snapshot()) {
      return snapshot.catalogue().failures().stream()
          .collect(Collectors.toMap(Catalogue.Failure::name, Catalogue.Failure::cause));
    }
  }

  private static List<Path> listed(Path... roots) throws IOException {
    return FileCrawler.of(List.of(roots), Optional.empty(), (file, cause) -> {}).stream()
        .map(FileCrawler.Entry::path)
        .toList();
  }

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(archive.resolve(name).getParent());
    return Files.write(archive.resolve(name), bytes);
  }
}
