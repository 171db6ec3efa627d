package org.earmark.indexer;

import static org.earmark.indexer.format.UtteranceDocuments.CHANNEL;
import static org.earmark.indexer.format.UtteranceDocuments.COLUMNS;
import static org.earmark.indexer.format.UtteranceDocuments.FEATURES;
import static org.earmark.indexer.format.UtteranceDocuments.FRAMES;
import static org.earmark.indexer.format.UtteranceDocuments.JUNCTIONS;
import static org.earmark.indexer.format.UtteranceDocuments.OWNER;
import static org.earmark.indexer.format.UtteranceDocuments.START;
import static org.earmark.indexer.format.UtteranceDocuments.UNCERTAINTY;
import static org.earmark.indexer.format.UtteranceDocuments.WORD_LOOP;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.jspecify.annotations.Nullable;

/**
 * Reads the utterance documents of one Lucene segment. Like the underlying doc values, it is not
 * thread-safe, and documents must be requested in increasing order.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Utterances {

  private final LeafReader segment;
  private final SortedDocValues owners;
  private final NumericDocValues channels;
  private final NumericDocValues starts;
  private final NumericDocValues frames;
  private final NumericDocValues uncertainties;
  private final @Nullable Bits liveDocs;
  private final BinaryDocValues features;
  private final BinaryDocValues wordLoops;
  private final BinaryDocValues junctions;
  private final SortedDocValues networks;
  private final BinaryDocValues recognised;
  private final BinaryDocValues supplied;
  private final BinaryDocValues corrected;

  /** Each is opened when it is first read. */
  private final BinaryDocValues[] columns = new BinaryDocValues[Posteriorgram.COLUMNS];

  public Utterances(LeafReader segment) throws IOException {
    this.segment = segment;
    owners = DocValues.getSorted(segment, OWNER);
    channels = DocValues.getNumeric(segment, CHANNEL);
    starts = DocValues.getNumeric(segment, START);
    frames = DocValues.getNumeric(segment, FRAMES);
    uncertainties = DocValues.getNumeric(segment, UNCERTAINTY);
    features = DocValues.getBinary(segment, FEATURES);
    wordLoops = DocValues.getBinary(segment, WORD_LOOP);
    junctions = DocValues.getBinary(segment, JUNCTIONS);
    networks = DocValues.getSorted(segment, UtteranceDocuments.NETWORK);
    recognised = DocValues.getBinary(segment, UtteranceDocuments.RECOGNISED);
    supplied = DocValues.getBinary(segment, UtteranceDocuments.SUPPLIED);
    corrected = DocValues.getBinary(segment, UtteranceDocuments.CORRECTED);
    liveDocs = segment.getLiveDocs();
  }

  /** Returns the documents of one recording's utterances, including deleted ones. */
  public DocIdSetIterator of(String recordingId) throws IOException {
    DocIdSetIterator docs =
        segment.postings(new Term(DocumentKind.RECORDING_ID, recordingId), PostingsEnum.NONE);
    return docs == null
        ? DocIdSetIterator.empty()
        : ConjunctionUtils.intersectIterators(List.of(docs, DocValues.getNumeric(segment, FRAMES)));
  }

  /** Whether a document is an utterance that has not been deleted. */
  public boolean isUtterance(int doc) throws IOException {
    return (liveDocs == null || liveDocs.get(doc)) && frames.advanceExact(doc);
  }

  public String recordingId(int doc) throws IOException {
    require(owners.advanceExact(doc), OWNER, doc);
    return owners.lookupOrd(owners.ordValue()).utf8ToString();
  }

  public int channel(int doc) throws IOException {
    return number(channels, CHANNEL, doc);
  }

  public int frames(int doc) throws IOException {
    return number(frames, FRAMES, doc);
  }

  /** Returns an utterance's span, in frames from the start of the recording. */
  public FrameSpan span(int doc) throws IOException {
    return new FrameSpan(0, frames(doc)).shift(number(starts, START, doc));
  }

  /**
   * Returns the posteriorgram columns that the fast pass reads for a keyword. A phrase also needs
   * silence, because it may contain a pause.
   */
  public static int[] columnsToScan(Pronunciation keyword) {
    Stream<Phoneme> pause = keyword.words().size() > 1 ? Stream.of(Phoneme.SIL) : Stream.empty();
    return Stream.concat(keyword.phonemes().stream(), pause)
        .mapToInt(Phoneme::column)
        .distinct()
        .toArray();
  }

  public Posteriorgram confidences(int doc, int[] wanted) throws IOException {
    byte[][] packed = new byte[Posteriorgram.COLUMNS][];
    for (int column : wanted) {
      packed[column] = column(column, doc);
    }
    return new Posteriorgram(frames(doc), packed);
  }

  /** Loads an utterance with only the word boundary column and the given phonemes' columns. */
  public Utterance utterance(int doc, Collection<Phoneme> phonemes) throws IOException {
    byte[][] packed = new byte[Posteriorgram.COLUMNS][];
    for (Phoneme phoneme : phonemes) {
      packed[phoneme.column()] = column(phoneme.column(), doc);
    }
    packed[Posteriorgram.BOUNDARY] = column(Posteriorgram.BOUNDARY, doc);
    FrameSpan span = span(doc);
    var speech =
        new Speech(
            bytes(features, FEATURES, doc),
            new Posteriorgram(span.length(), packed),
            wordLoop(doc),
            number(uncertainties, UNCERTAINTY, doc));
    return new Utterance(
        channel(doc),
        span.start(),
        junctions.advanceExact(doc) ? speech.with(new Junctions(copy(junctions))) : speech);
  }

  /** Returns a copy of one packed column of a {@link Posteriorgram}. */
  public byte[] column(int column, int doc) throws IOException {
    if (columns[column] == null) {
      columns[column] = DocValues.getBinary(segment, COLUMNS.get(column));
    }
    return bytes(columns[column], COLUMNS.get(column), doc);
  }

  /**
   * Returns a copy of an utterance's {@link Speech#loop}.
   *
   * @hidden
   */
  @Internal
  public byte[] wordLoop(int doc) throws IOException {
    return bytes(wordLoops, WORD_LOOP, doc);
  }

  /**
   * The id of the network that gave the confidences, or empty for that of the first pass.
   *
   * @hidden
   */
  @Internal
  public String network(int doc) throws IOException {
    return networks.advanceExact(doc) ? networks.lookupOrd(networks.ordValue()).utf8ToString() : "";
  }

  /**
   * The text to show and to search.
   *
   * @hidden
   */
  @Internal
  public UtteranceText text(int doc) throws IOException {
    UtteranceText correction = text(corrected, doc);
    return correction.isPresent()
        ? correction
        : UtteranceText.preferred(text(supplied, doc), text(recognised, doc));
  }

  /**
   * All that is kept of the utterance.
   *
   * @hidden
   */
  @Internal
  public StoredUtterance stored(int doc) throws IOException {
    return new StoredUtterance(
        utterance(doc, Phoneme.ALL),
        network(doc),
        text(recognised, doc),
        text(supplied, doc),
        text(corrected, doc));
  }

  private static UtteranceText text(BinaryDocValues values, int doc) throws IOException {
    return values.advanceExact(doc) ? UtteranceText.of(values.binaryValue()) : UtteranceText.NONE;
  }

  private byte[] bytes(BinaryDocValues values, String field, int doc) throws IOException {
    require(values.advanceExact(doc), field, doc);
    return copy(values);
  }

  private static byte[] copy(BinaryDocValues values) throws IOException {
    BytesRef value = values.binaryValue();
    return ArrayUtil.copyOfSubArray(value.bytes, value.offset, value.offset + value.length);
  }

  private int number(NumericDocValues values, String field, int doc) throws IOException {
    require(values.advanceExact(doc), field, doc);
    return Math.toIntExact(values.longValue());
  }

  private void require(boolean present, String field, int doc) throws CorruptIndexException {
    if (!present) {
      throw new CorruptIndexException("utterance " + doc + " has no " + field, segment.toString());
    }
  }
}
