package org.earmark.acoustics;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.audio.MediaFile;
import org.earmark.acoustics.audio.Timeline;
import org.earmark.acoustics.audio.TrackReader;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.frontend.Mfcc;
import org.earmark.acoustics.frontend.NoisyCopies;
import org.earmark.acoustics.frontend.Silence;
import org.earmark.acoustics.network.PhonemeNetwork;
import org.earmark.acoustics.pipeline.Chunk;
import org.earmark.acoustics.pipeline.Frame;
import org.earmark.acoustics.pipeline.TrackAnalyser;
import org.earmark.acoustics.platform.NativeLibraries;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.Speech;
import org.earmark.spotter.baseline.Cepstra;

/** Analyses recordings on a pool of threads. Many threads may call it at once. */
public final class Analyser implements Closeable {
  /**
   * A whole recording.
   *
   * @param warnings what was wrong with a file that could be read all the same
   */
  public record Analysis(
      double seconds,
      int channels,
      List<Utterance> utterances,
      Map<String, String> tags,
      List<String> warnings) {}

  private static final int MAX_CLIP_SECONDS = 20;

  private final PhonemeNetwork network;
  private final ThreadPoolExecutor pool;

  public Analyser(Model model, int threads) throws IOException {
    // The word loop takes about as long to build as the native libraries take to load.
    var builder = new Thread(CmuDictionary::wordLoop, "word-loop-builder");
    builder.setDaemon(true);
    builder.start();
    // Without FFmpeg the whole run must fail, and not each file.
    NativeLibraries.loadFfmpeg();
    network = model.openNetwork();
    pool =
        new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  }

  /**
   * Runs a task on the pool. A caller of {@link #analyse} runs the chunks that the pool has not
   * started, so tasks may call it, and then no more cores are used than the pool has threads.
   */
  public <T> Future<T> submit(Callable<T> task) {
    return pool.submit(task);
  }

  /**
   * Reads every channel of every sound track, and reports the share done as it goes.
   *
   * @throws NotAudioException if the file is of some other kind
   */
  public Analysis analyse(Path path, DoubleConsumer progress) throws IOException {
    Timeline timeline = Timeline.of(path);
    List<MediaFile.Track> tracks = timeline.tracks();
    List<Utterance> utterances = new ArrayList<>();
    List<String> warnings = new ArrayList<>(timeline.warnings());
    List<IOException> failures = new ArrayList<>();
    double seconds = 0;
    for (MediaFile.Track track : tracks) {
      var reader = new TrackReader(timeline, track, MelBands.SAMPLE_RATE);
      try (var analysis = new TrackAnalyser(track, network, pool, utterances::add)) {
        analysis.run(
            reader, () -> progress.accept((track.stream() + reader.shareRead()) / tracks.size()));
      }
      seconds = Math.max(seconds, reader.seconds());
      reader.failure().ifPresent(failures::add);
      String which = tracks.size() == 1 ? "" : "sound track " + (track.stream() + 1) + ": ";
      reader
          .failure()
          .map(e -> List.of(String.valueOf(e.getMessage())))
          .orElseGet(reader::warnings)
          .forEach(warning -> warnings.add(which + warning));
    }
    if (failures.size() == tracks.size()) {
      throw failures.get(0);
    }
    int channels = tracks.stream().mapToInt(MediaFile.Track::channels).sum();
    return new Analysis(seconds, channels, utterances, timeline.tags(), warnings);
  }

  /** A short recording's first channel, whole and with its silences. */
  public Speech clip(Path path) throws IOException {
    return speech(samplesOfClip(path));
  }

  /**
   * A spoken example of a keyword: like {@link #clip}, but without the silence at its ends. The
   * network hears a lone word less well amid much silence. The example is also analysed with noise
   * added, which helps to find it in loud places.
   */
  public Speech example(Path path) throws IOException {
    return example(samplesOfClip(path));
  }

  /** A spoken example, from 20 ms to 40 s of samples at 16 kHz. */
  @Internal
  public Speech example(float[] samples) throws IOException {
    FrameSpan sound = Silence.trimmed(samples);
    int frame = MelBands.FRAME_SAMPLES;
    float[] word = Arrays.copyOfRange(samples, frame * sound.start(), frame * sound.end());
    List<Speech> noisy = new ArrayList<>();
    for (float[] copy : NoisyCopies.of(word)) {
      noisy.add(
          Frame.join(new Chunk(copy, NoisyCopies.MARGIN_FRAMES, sound.length()).analyse(network)));
    }
    // The paper's normalisation meets the keyword amid other sound, so it reads the whole clip.
    return speech(word)
        .withNoisyCopies(noisy)
        .withMelCepstra(
            () -> Cepstra.columns(Mfcc.of(samples), 2 * sound.start(), 2 * sound.end()));
  }

  /** From 20 ms to 40 s of samples at 16 kHz. */
  @Internal
  public Speech speech(float[] samples) throws IOException {
    return Frame.join(
            new Chunk(samples, 0, samples.length / MelBands.FRAME_SAMPLES).analyse(network))
        .withMelCepstra(() -> Mfcc.of(samples));
  }

  private static float[] samplesOfClip(Path path) throws IOException {
    float[] samples = AudioSamples.read(path, 0, 0, MAX_CLIP_SECONDS + 1, MelBands.SAMPLE_RATE);
    if (samples.length < MelBands.FRAME_SAMPLES
        || samples.length > MAX_CLIP_SECONDS * MelBands.SAMPLE_RATE) {
      throw new IOException("a clip must last from 0.02 to " + MAX_CLIP_SECONDS + " seconds");
    }
    return samples;
  }

  /** Stops the pool's tasks. The native network must outlive every thread that may be inside it. */
  @Override
  public void close() throws IOException {
    pool.shutdownNow();
    try {
      if (pool.awaitTermination(1, TimeUnit.MINUTES)) {
        network.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the analysis was stopping");
    }
  }
}
