package org.earmark.acoustics.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VideoTest {
  @TempDir Path folder;

  @Test
  void describesThePicturesAndWhetherAPlayersClockAgrees() throws IOException {
    assertThat(Video.of(Pieces.FOLDER.resolve("video.mp4")))
        .contains(new Video("mp4", "h264", "aac", 32, 16, 25, 1, true));
    assertThat(Video.of(Pieces.FOLDER.resolve("upright.mov")))
        .contains(new Video("mov", "h264", "aac", 16, 32, 25, 1, true));
    assertThat(
            Video.of(Pieces.join(folder, List.of("video.mp4", "video.mp4")))
                .orElseThrow()
                .clockAgrees())
        .isFalse();
  }

  @Test
  void aCoverIsNoVideo() throws IOException {
    assertThat(
            Video.of(Sounds.ROOT.resolve("search/src/test/resources/formats/vbr-with-cover.mp3")))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"video.mp4", "video.ts", "video-later.mpg"})
  void aStillShowsItsMomentInEachPart(String name) throws IOException {
    Path file = Pieces.join(folder, List.of(name, name));
    double join = Timeline.of(file).spans().get(1).startSeconds();

    for (double seconds : new double[] {0, 1.9, 2.1, 4.5}) {
      assertThat(secondsShown(file, seconds)).isCloseTo(seconds, within(0.12));
      assertThat(secondsShown(file, join + seconds)).isCloseTo(seconds, within(0.12));
    }
    assertThat(secondsShown(file, 60)).isCloseTo(Pieces.SECONDS, within(0.12));
  }

  @Test
  void aStillIsUprightAndNoWiderThanAsked() throws IOException {
    BufferedImage still =
        ImageIO.read(
            new ByteArrayInputStream(Stills.jpeg(Pieces.FOLDER.resolve("upright.mov"), 1, 8)));

    assertThat(List.of(still.getWidth(), still.getHeight())).containsExactly(8, 16);
  }

  private static double secondsShown(Path file, double seconds) throws IOException {
    return (ImageIO.read(new ByteArrayInputStream(Stills.jpeg(file, seconds, 100))).getRGB(8, 8)
            & 0xFF)
        / 40.0;
  }
}
