package org.earmark.indexer;

import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexOptions;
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
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;

/**
 * The utterance documents of one segment. Like the doc values beneath it, it serves one thread,
 * which must ask for documents in order.
 */
public final class Utterances {
  private static final String OWNER = "earmark.owner";
  private static final String CHANNEL = "earmark.channel";
  private static final String START = "earmark.start";
  private static final String FRAMES = "earmark.frames";
  private static final String DOUBT = "earmark.doubt";
  private static final String FEATURES = "earmark.features";

  /** A field to a column, so that a query reads only the phonemes that it has. */
  private static final List<String> COLUMNS =
      IntStream.range(0, Posteriorgram.COLUMNS)
          .mapToObj(
              c ->
                  "earmark.confidence."
                      + (c == Posteriorgram.BOUNDARY ? "boundary" : Phoneme.ALL.get(c)))
          .toList();

  private static final FieldType POSITIONS = new FieldType();

  static {
    POSITIONS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    POSITIONS.setOmitNorms(true);
    POSITIONS.freeze();
  }

  private final LeafReader segment;
  private final SortedDocValues owners;
  private final NumericDocValues channels;
  private final NumericDocValues starts;
  private final NumericDocValues frames;
  private final NumericDocValues doubts;
  private final Map<String, BinaryDocValues> binaries = new HashMap<>();

  public Utterances(LeafReader segment) throws IOException {
    this.segment = segment;
    owners = DocValues.getSorted(segment, OWNER);
    channels = DocValues.getNumeric(segment, CHANNEL);
    starts = DocValues.getNumeric(segment, START);
    frames = DocValues.getNumeric(segment, FRAMES);
    doubts = DocValues.getNumeric(segment, DOUBT);
  }

  static Document toDocument(String recordingId, Utterance utterance) {
    Posteriorgram confidences = utterance.speech().confidences();
    var document = new Document();
    document.add(new StringField(Recording.ID, recordingId, Field.Store.NO));
    document.add(new SortedDocValuesField(OWNER, new BytesRef(recordingId)));
    document.add(new NumericDocValuesField(CHANNEL, utterance.channel()));
    document.add(new NumericDocValuesField(START, utterance.startFrame()));
    document.add(new NumericDocValuesField(FRAMES, confidences.frames()));
    document.add(new NumericDocValuesField(DOUBT, utterance.speech().doubt()));
    document.add(new Field(Ngrams.FIELD, new NgramStream(Ngrams.of(confidences)), POSITIONS));
    document.add(new BinaryDocValuesField(FEATURES, new BytesRef(utterance.speech().features())));
    for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
      document.add(
          new BinaryDocValuesField(COLUMNS.get(column), new BytesRef(confidences.packed(column))));
    }
    return document;
  }

  /** Every utterance, the deleted ones too. */
  public DocIdSetIterator all() throws IOException {
    return DocValues.getNumeric(segment, FRAMES);
  }

  /** The documents of one recording's utterances, the deleted ones too. */
  public DocIdSetIterator of(String recordingId) throws IOException {
    DocIdSetIterator docs =
        segment.postings(new Term(Recording.ID, recordingId), PostingsEnum.NONE);
    return docs == null
        ? DocIdSetIterator.empty()
        : ConjunctionUtils.intersectIterators(List.of(docs, all()));
  }

  public boolean isLive(int doc) {
    Bits live = segment.getLiveDocs();
    return live == null || live.get(doc);
  }

  public String recordingId(int doc) throws IOException {
    require(owners.advanceExact(doc), OWNER, doc);
    return owners.lookupOrd(owners.ordValue()).utf8ToString();
  }

  public int channel(int doc) throws IOException {
    return number(channels, CHANNEL, doc);
  }

  /** In the recording's frames. */
  public FrameSpan span(int doc) throws IOException {
    return new FrameSpan(0, number(frames, FRAMES, doc)).shift(number(starts, START, doc));
  }

  /** The columns that the fast pass reads for a keyword. */
  public Posteriorgram confidences(int doc, Pronunciation keyword) throws IOException {
    return new Posteriorgram(number(frames, FRAMES, doc), columns(doc, phonemesOf(keyword)));
  }

  /** The utterance, with the columns that a spotter reads for a keyword. */
  public Utterance utterance(int doc, Pronunciation keyword) throws IOException {
    return utterance(doc, columns(doc, phonemesOf(keyword)));
  }

  /** The utterance, with all its columns. */
  Utterance utterance(int doc) throws IOException {
    return utterance(doc, columns(doc, Phoneme.ALL));
  }

  private Utterance utterance(int doc, Map<Integer, byte[]> columns) throws IOException {
    columns.put(Posteriorgram.BOUNDARY, bytes(COLUMNS.get(Posteriorgram.BOUNDARY), doc));
    FrameSpan span = span(doc);
    var speech =
        new Speech(
            bytes(FEATURES, doc),
            new Posteriorgram(span.length(), columns),
            number(doubts, DOUBT, doc));
    return new Utterance(channel(doc), span.start(), speech);
  }

  /** A phrase may hold a pause. */
  private static Set<Phoneme> phonemesOf(Pronunciation keyword) {
    Set<Phoneme> phonemes = EnumSet.copyOf(keyword.phonemes());
    if (keyword.words().size() > 1) {
      phonemes.add(Phoneme.SIL);
    }
    return phonemes;
  }

  private Map<Integer, byte[]> columns(int doc, Collection<Phoneme> phonemes) throws IOException {
    Map<Integer, byte[]> columns = new HashMap<>();
    for (Phoneme phoneme : phonemes) {
      columns.put(phoneme.column(), bytes(COLUMNS.get(phoneme.column()), doc));
    }
    return columns;
  }

  private byte[] bytes(String field, int doc) throws IOException {
    BinaryDocValues values = binaries.get(field);
    if (values == null) {
      values = DocValues.getBinary(segment, field);
      binaries.put(field, values);
    }
    require(values.advanceExact(doc), field, doc);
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
