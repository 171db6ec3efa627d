package org.earmark.indexer;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;

/**
 * The utterance documents of one segment. Like the doc values beneath it, it serves one thread,
 * which must ask for documents in order.
 */
public final class Utterances {
  private static final String OWNER = "owner";
  private static final String CHANNEL = "channel";
  private static final String START = "start";
  private static final String FRAMES = "frames";
  private static final String FEATURES = "features";

  /** A field to a column, so that a query reads only the phonemes that it has. */
  private static final List<String> COLUMNS =
      IntStream.range(0, Posteriorgram.COLUMNS)
          .mapToObj(
              c -> "confidence." + (c == Posteriorgram.BOUNDARY ? "boundary" : Phoneme.ALL.get(c)))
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
  private final Map<String, BinaryDocValues> binaries = new HashMap<>();

  public Utterances(LeafReader segment) throws IOException {
    this.segment = segment;
    owners = DocValues.getSorted(segment, OWNER);
    channels = DocValues.getNumeric(segment, CHANNEL);
    starts = DocValues.getNumeric(segment, START);
    frames = DocValues.getNumeric(segment, FRAMES);
  }

  static Document toDocument(String recordingId, Utterance utterance) {
    Posteriorgram confidences = utterance.speech().confidences();
    var document = new Document();
    document.add(new StringField(Recording.ID, recordingId, Field.Store.NO));
    document.add(new SortedDocValuesField(OWNER, new BytesRef(recordingId)));
    document.add(new NumericDocValuesField(CHANNEL, utterance.channel()));
    document.add(new NumericDocValuesField(START, utterance.startFrame()));
    document.add(new NumericDocValuesField(FRAMES, confidences.frames()));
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

  public String recordingId(int doc) throws IOException {
    require(owners.advanceExact(doc), OWNER, doc);
    return owners.lookupOrd(owners.ordValue()).utf8ToString();
  }

  /** The columns that the fast pass reads for a keyword. */
  public Posteriorgram confidences(int doc, Pronunciation keyword) throws IOException {
    return new Posteriorgram(number(frames, FRAMES, doc), columns(doc, keyword));
  }

  /** The utterance, with what a spotter reads for a keyword. */
  public Utterance utterance(int doc, Pronunciation keyword) throws IOException {
    Map<Integer, byte[]> columns = columns(doc, keyword);
    columns.put(Posteriorgram.BOUNDARY, bytes(COLUMNS.get(Posteriorgram.BOUNDARY), doc));
    var confidences = new Posteriorgram(number(frames, FRAMES, doc), columns);
    return new Utterance(
        number(channels, CHANNEL, doc),
        number(starts, START, doc),
        new Speech(bytes(FEATURES, doc), confidences));
  }

  private Map<Integer, byte[]> columns(int doc, Pronunciation keyword) throws IOException {
    Map<Integer, byte[]> columns = new HashMap<>();
    for (Phoneme phoneme : keyword.phonemes()) {
      columns.put(phoneme.column(), bytes(COLUMNS.get(phoneme.column()), doc));
    }
    if (keyword.wordCount() > 1) {
      columns.put(Phoneme.SIL.column(), bytes(COLUMNS.get(Phoneme.SIL.column()), doc));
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
