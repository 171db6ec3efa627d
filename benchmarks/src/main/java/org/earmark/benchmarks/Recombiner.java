package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Synthesises any amount of analysed speech from a small sample. It cuts the sample between words,
 * where the word loop and the transcript agree, and joins the pieces in random order. Each piece
 * gets a random speed, and each phoneme's confidences move by up to one quantisation level. As a
 * result no two utterances are the same, while phonemes, trigrams and words are about as frequent
 * as in real speech.
 */
final class Recombiner {
  private static final int MIN_PIECE_FRAMES = 10;
  private static final int WORST_LEVEL = 15;

  /** A cut may lie this far inside an aligned word. */
  private static final int EDGE_FRAMES = 2;

  /** Some of a source utterance, and the words that are said in it, in that utterance's frames. */
  private record Piece(Speech speech, FrameSpan span, List<TranscriptWord> words) {}

  /** A piece, stretched to a number of frames, from a frame of its new utterance on. */
  private record Placed(Piece piece, int at, int frames) {}

  /** An utterance that is yet to be made. Its last piece is cut off at its end. */
  record Plan(FrameSpan span, List<Placed> pieces, long seed) {
    /** The words that are said, in the recording's frames. */
    List<TranscriptWord> words() {
      List<TranscriptWord> words = new ArrayList<>();
      for (Placed placed : pieces) {
        FrameSpan from = placed.piece.span;
        IntUnaryOperator moved =
            frame ->
                span.start()
                    + placed.at
                    + Math.max(frame - from.start(), 0) * placed.frames / from.length();
        for (TranscriptWord word : placed.piece.words) {
          var time =
              new FrameSpan(
                  moved.applyAsInt(word.span().start()), moved.applyAsInt(word.span().end()));
          if (time.middle() < span.end()) {
            words.add(at(word, time));
          }
        }
      }
      return words;
    }
  }

  private final List<Piece> pieces = new ArrayList<>();
  private final List<Integer> lengths = new ArrayList<>();

  /** Takes utterances that have the aligned words of their transcripts. */
  Recombiner(List<StoredUtterance> source) {
    for (StoredUtterance stored : source) {
      Speech speech = stored.utterance().speech();
      List<TranscriptWord> words =
          stored.text().words().stream()
              .filter(word -> word.span().start() >= stored.utterance().startFrame())
              .map(word -> at(word, word.span().shift(-stored.utterance().startFrame())))
              .toList();
      lengths.add(speech.frames());
      int start = 0;
      for (int t = MIN_PIECE_FRAMES; t < speech.frames() && !words.isEmpty(); t++) {
        if (t - start >= MIN_PIECE_FRAMES
            && speech.loop()[WordLoop.BYTES * t] <= 1
            && isBetween(words, t)) {
          var span = new FrameSpan(start, t);
          pieces.add(
              new Piece(
                  speech,
                  span,
                  words.stream()
                      .filter(
                          word ->
                              word.span().middle() >= span.start()
                                  && word.span().middle() < span.end())
                      .toList()));
          start = t;
        }
      }
    }
    if (pieces.isEmpty()) {
      throw new IllegalArgumentException("the speech to recombine has no transcripts");
    }
  }

  /** A word of the source, drawn as often as it is said. */
  TranscriptWord anyWord(SplittableRandom random) {
    List<TranscriptWord> words = List.of();
    while (words.isEmpty()) {
      words = pieces.get(random.nextInt(pieces.size())).words;
    }
    return words.get(random.nextInt(words.size()));
  }

  static TranscriptWord at(TranscriptWord word, FrameSpan span) {
    return new TranscriptWord(
        word.text(), word.letters(), word.phonemes(), word.listed(), span, word.probability());
  }

  private static boolean isBetween(List<TranscriptWord> words, int frame) {
    return words.stream()
        .noneMatch(
            word ->
                frame > word.span().start() + EDGE_FRAMES
                    && frame < word.span().end() - EDGE_FRAMES);
  }

  /**
   * Plans the utterances of one synthetic recording. Their lengths are sampled from the source's,
   * and they are spaced so that speech fills the given fraction of the time.
   */
  List<Plan> recording(int frames, double speechFraction, SplittableRandom random) {
    List<Plan> plans = new ArrayList<>();
    for (int start = 0; start < frames; ) {
      int length = lengths.get(random.nextInt(lengths.size()));
      List<Placed> placed = new ArrayList<>();
      for (int at = 0; at < length; at += placed.get(placed.size() - 1).frames) {
        Piece piece = pieces.get(random.nextInt(pieces.size()));
        placed.add(
            new Placed(piece, at, (int) (piece.span().length() * random.nextDouble(0.85, 1.2))));
      }
      plans.add(new Plan(new FrameSpan(start, start + length), placed, random.nextLong()));
      start += (int) (length / Math.min(speechFraction, 1));
    }
    return plans;
  }

  static Utterance utterance(Plan plan) {
    int frames = plan.span.length();
    var random = new SplittableRandom(plan.seed);
    byte[] features = new byte[frames * Speech.FEATURES];
    byte[] loop = new byte[frames * WordLoop.BYTES];
    byte[][] columns = new byte[Posteriorgram.COLUMNS][(frames + 1) / 2];
    List<byte[]> junctions = new ArrayList<>(Collections.nCopies(frames, new byte[0]));
    for (Placed placed : plan.pieces) {
      Piece piece = placed.piece;
      int at = placed.at;
      int scaledFrames = placed.frames;
      int[] sources = new int[Math.min(scaledFrames, frames - at) + 1];
      Arrays.setAll(sources, n -> piece.span().start() + n * piece.span().length() / scaledFrames);
      List<byte[]> pieceJunctions = piece.speech().junctions().frames(piece.span());
      for (int n = 0; n + 1 < sources.length; n++) {
        System.arraycopy(
            piece.speech().features(),
            sources[n] * Speech.FEATURES,
            features,
            (at + n) * Speech.FEATURES,
            Speech.FEATURES);
        loop[WordLoop.BYTES * (at + n)] = piece.speech().loop()[WordLoop.BYTES * sources[n]];
        for (int t = sources[n]; t < sources[n + 1]; t++) {
          loop[WordLoop.BYTES * (at + n) + 1] += piece.speech().loop()[WordLoop.BYTES * t + 1];
          if (pieceJunctions.get(t - piece.span().start()).length > 0) {
            junctions.set(at + n, pieceJunctions.get(t - piece.span().start()));
          }
        }
      }
      for (int column = 0; column < columns.length; column++) {
        copy(
            piece.speech().confidences().packed(column),
            sources,
            random.nextInt(-1, 2),
            columns[column],
            at);
      }
    }
    return new Utterance(
        0,
        plan.span.start(),
        new Speech(features, new Posteriorgram(frames, columns), loop)
            .with(Junctions.of(junctions)));
  }

  private static void copy(byte[] from, int[] sources, int change, byte[] to, int at) {
    for (int n = 0; n + 1 < sources.length; n++) {
      int level = (from[sources[n] >> 1] >> (4 * (sources[n] & 1))) & WORST_LEVEL;
      to[(at + n) >> 1] |=
          (byte) (Math.max(0, Math.min(level + change, WORST_LEVEL)) << (4 * ((at + n) & 1)));
    }
  }
}
