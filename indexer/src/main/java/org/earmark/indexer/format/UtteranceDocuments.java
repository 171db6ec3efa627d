package org.earmark.indexer.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.earmark.acoustics.Utterance;
import org.earmark.language.analysis.Languages;
import org.earmark.language.analysis.LetterGrams;
import org.earmark.language.analysis.Spacing;
import org.earmark.language.analysis.TextAnalyser;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.text.TranscriptWord;

/** An utterance as a Lucene document: the names of its fields, and how they are written. */
public final class UtteranceDocuments {
  public static final String OWNER = "earmark.owner";
  public static final String CHANNEL = "earmark.channel";
  public static final String START = "earmark.start";
  public static final String FRAMES = "earmark.frames";
  public static final String UNCERTAINTY = "earmark.doubt";
  public static final String FEATURES = "earmark.features";
  public static final String WORD_LOOP = "earmark.loop";

  /** The one field that an utterance may lack. */
  public static final String JUNCTIONS = "earmark.junctions";

  /**
   * The field of each posteriorgram column. Separate fields let a query read only the columns of
   * its own phonemes.
   */
  public static final List<String> COLUMNS =
      IntStream.range(0, Posteriorgram.COLUMNS)
          .mapToObj(
              c ->
                  "earmark.confidence."
                      + (c == Posteriorgram.BOUNDARY ? "boundary" : Phoneme.ALL.get(c)))
          .toList();

  /** This and the next four are absent where the {@link StoredUtterance} has none. */
  public static final String NETWORK = "earmark.network";

  public static final String RECOGNISED = "earmark.recognised";
  public static final String SUPPLIED = "earmark.supplied";
  public static final String CORRECTED = "earmark.corrected";

  /** The folded words of the utterance's text, as terms. Their times are in the fields above. */
  public static final String TEXT = "earmark.text";

  /**
   * The utterance's language, as a term. It is absent until a second pass or the user has told it,
   * and in older indexes.
   */
  public static final String LANGUAGE = "earmark.language";

  /** The {@link LetterGrams} of text that is not English, as terms. */
  public static final String GRAMS = "earmark.text.grams";

  private static final FieldType POSITIONS = new FieldType();

  static {
    POSITIONS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    POSITIONS.setOmitNorms(true);
    POSITIONS.freeze();
  }

  private UtteranceDocuments() {}

  public static Document toDocument(String recordingId, Utterance utterance) {
    Posteriorgram confidences = utterance.speech().confidences();
    var document = new Document();
    document.add(new StringField(DocumentKind.RECORDING_ID, recordingId, Field.Store.NO));
    document.add(new SortedDocValuesField(OWNER, new BytesRef(recordingId)));
    document.add(new NumericDocValuesField(CHANNEL, utterance.channel()));
    document.add(new NumericDocValuesField(START, utterance.startFrame()));
    document.add(new NumericDocValuesField(FRAMES, confidences.frames()));
    document.add(new NumericDocValuesField(UNCERTAINTY, utterance.speech().doubt()));
    List<TrigramExtractor.Posting> trigrams = TrigramExtractor.of(confidences);
    document.add(trigrams(trigrams));
    if (!trigrams.isEmpty()) {
      document.add(LoopWords.field(utterance.speech()));
    }
    document.add(new BinaryDocValuesField(WORD_LOOP, new BytesRef(utterance.speech().loop())));
    document.add(
        new BinaryDocValuesField(JUNCTIONS, new BytesRef(utterance.speech().junctions().bytes())));
    document.add(new BinaryDocValuesField(FEATURES, new BytesRef(utterance.speech().features())));
    for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
      document.add(
          new BinaryDocValuesField(COLUMNS.get(column), new BytesRef(confidences.packed(column))));
    }
    return document;
  }

  /**
   * Reverses {@link #toDocument}. It does not work on a document read from an index, which lacks
   * the doc values.
   */
  static Utterance fromDocument(Document document) {
    ToIntFunction<String> number = field -> document.getField(field).numericValue().intValue();
    Function<String, byte[]> bytes = field -> document.getBinaryValue(field).bytes;
    var confidences =
        new Posteriorgram(
            number.applyAsInt(FRAMES), COLUMNS.stream().map(bytes).toArray(byte[][]::new));
    BytesRef junctions = document.getBinaryValue(JUNCTIONS);
    return new Utterance(
        number.applyAsInt(CHANNEL),
        number.applyAsInt(START),
        new Speech(bytes.apply(FEATURES), confidences, bytes.apply(WORD_LOOP))
            .with(junctions == null ? Junctions.NONE : new Junctions(junctions.bytes)));
  }

  public static boolean anyLacksJunctions(IndexSearcher searcher) throws IOException {
    return searcher.count(new FieldExistsQuery(JUNCTIONS))
        < searcher.count(new FieldExistsQuery(FRAMES));
  }

  public static Document toDocument(String recordingId, StoredUtterance stored) {
    Document document = toDocument(recordingId, stored.utterance());
    if (!stored.network().isEmpty()) {
      document.add(new SortedDocValuesField(NETWORK, new BytesRef(stored.network())));
    }
    if (stored.recognised().isPresent()) {
      document.add(new BinaryDocValuesField(RECOGNISED, stored.recognised().toBytes()));
    }
    if (stored.supplied().isPresent()) {
      document.add(new BinaryDocValuesField(SUPPLIED, stored.supplied().toBytes()));
    }
    if (stored.corrected().isPresent()) {
      document.add(new BinaryDocValuesField(CORRECTED, stored.corrected().toBytes()));
    }
    stored
        .text()
        .terms()
        .forEach(term -> document.add(new StringField(TEXT, term, Field.Store.NO)));
    addLanguage(document, stored);
    return document;
  }

  private static void addLanguage(Document document, StoredUtterance stored) {
    UtteranceText text = stored.text();
    // A user's text is assumed to be English, so the recogniser may know better.
    UtteranceText told = tellsLanguage(text) ? text : stored.recognised();
    String language = told.language();
    if (tellsLanguage(told)) {
      document.add(new StringField(LANGUAGE, language, Field.Store.NO));
    }
    String written = Spacing.join(text.words().stream().map(TranscriptWord::text).toList());
    if (!language.equals(Languages.ENGLISH) || !TextFolding.isLatin(written)) {
      for (String gram : LetterGrams.of(TextAnalyser.of(language).tokens(written))) {
        document.add(new StringField(GRAMS, gram, Field.Store.NO));
      }
    }
  }

  private static boolean tellsLanguage(UtteranceText text) {
    return text.languageSource() != LanguageSource.ASSUMED
        || !text.language().equals(Languages.ENGLISH);
  }

  /** The same as {@link #fromDocument}, with the network and the texts. */
  public static StoredUtterance storedIn(Document document) throws IOException {
    BytesRef network = document.getBinaryValue(NETWORK);

    return new StoredUtterance(
        fromDocument(document),
        network == null ? "" : network.utf8ToString(),
        textIn(document, RECOGNISED),
        textIn(document, SUPPLIED),
        textIn(document, CORRECTED));
  }

  private static UtteranceText textIn(Document document, String field) throws IOException {
    BytesRef bytes = document.getBinaryValue(field);
    return bytes == null ? UtteranceText.NONE : UtteranceText.of(bytes);
  }

  static Field trigrams(List<TrigramExtractor.Posting> postings) {
    return new Field(TrigramExtractor.FIELD, new TrigramTokenStream(postings), POSITIONS);
  }
}
