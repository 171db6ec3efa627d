package org.earmark.indexer.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;

/**
 * Serialises Earmark's Lucene documents as text, for transport to and from a Solr collection. The
 * shards then hold the same fields as a local index.
 *
 * <p>The text is the Base64 encoding of each field's kind, name and value.
 */
public final class DocumentCodec {
  private static final int TERM = 0;
  private static final int TRIGRAMS = 1;
  private static final int NUMERIC = 2;
  private static final int SORTED = 3;
  private static final int BINARY = 4;
  private static final int STORED_TEXT = 5;
  private static final int STORED_LONG = 6;
  private static final int STORED_DOUBLE = 7;
  private static final int POINT = 8;
  private static final int TOKENS = 9;
  private static final int SORTED_SET = 10;

  private DocumentCodec() {}

  public static String recordingId(Document document) {
    return document.get(DocumentKind.RECORDING_ID);
  }

  /** Returns {@code recording}, {@code captions} or {@code failure}, or empty for an utterance. */
  public static Optional<String> kind(Document document) {
    return Optional.ofNullable(document.get(DocumentKind.KIND));
  }

  public static String pack(Document document) throws IOException {
    var out = new ByteBuffersDataOutput();
    for (IndexableField field : document) {
      int kind = kindOf(field);
      out.writeVInt(kind);
      out.writeString(field.name());
      switch (kind) {
        case TERM, STORED_TEXT -> out.writeString(field.stringValue());
        case NUMERIC, STORED_LONG -> out.writeZLong(field.numericValue().longValue());
        case STORED_DOUBLE ->
            out.writeLong(Double.doubleToLongBits(field.numericValue().doubleValue()));
        case SORTED, SORTED_SET, BINARY, POINT -> write(field.binaryValue(), out);
        case TOKENS -> write((TokenField) field, out);
        default -> {
          List<TrigramExtractor.Posting> postings =
              ((TrigramTokenStream) ((Field) field).tokenStreamValue()).postings();
          out.writeVInt(postings.size());
          for (TrigramExtractor.Posting posting : postings) {
            write(posting.term(), out);
            out.writeVInt(posting.frame());
          }
        }
      }
    }
    return Base64.getEncoder().encodeToString(out.toArrayCopy());
  }

  public static String pack(Recording recording) throws IOException {
    return pack(CatalogueDocuments.stored(recording));
  }

  public static String pack(Catalogue.Failure failure) throws IOException {
    return pack(CatalogueDocuments.of(failure, ""));
  }

  public static String pack(Utterance utterance) throws IOException {
    return pack(UtteranceDocuments.toDocument("", utterance));
  }

  public static String pack(StoredUtterance stored) throws IOException {
    var document = new Document();
    for (IndexableField field : UtteranceDocuments.toDocument("", stored)) {
      // The reader has no use for postings, and they are most of the document.
      if (field.fieldType().indexOptions() == IndexOptions.NONE) {
        document.add(field);
      }
    }
    return pack(document);
  }

  public static String pack(Captions captions) throws IOException {
    return pack(CatalogueDocuments.of(captions, ""));
  }

  public static StoredUtterance storedUtterance(String text) throws IOException {
    return UtteranceDocuments.storedIn(unpack(text));
  }

  public static Captions captions(String text) throws IOException {
    return CatalogueDocuments.captions(unpack(text));
  }

  public static Document unpack(String text) throws IOException {
    var document = new Document();
    try {
      var in = new ByteArrayDataInput(Base64.getDecoder().decode(text));
      while (!in.eof()) {
        document.add(field(in.readVInt(), in.readString(), in));
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new IOException("not a document that Earmark packed", e);
    }
    return document;
  }

  public static Recording recording(String text) throws IOException {
    return CatalogueDocuments.recording(unpack(text));
  }

  public static Catalogue.Failure failure(String text) throws IOException {
    return CatalogueDocuments.failure(unpack(text));
  }

  public static Utterance utterance(String text) throws IOException {
    return UtteranceDocuments.fromDocument(unpack(text));
  }

  private static int kindOf(IndexableField field) {
    return switch (field.fieldType().docValuesType()) {
      case NUMERIC -> NUMERIC;
      case SORTED -> SORTED;
      case SORTED_SET -> SORTED_SET;
      case BINARY -> BINARY;
      default -> {
        if (field instanceof LongPoint) {
          yield POINT;
        }
        if (field instanceof TokenField) {
          yield TOKENS;
        }
        if (!field.fieldType().stored()) {
          yield field instanceof StringField ? TERM : TRIGRAMS;
        }
        yield field.numericValue() == null
            ? STORED_TEXT
            : field.numericValue() instanceof Double ? STORED_DOUBLE : STORED_LONG;
      }
    };
  }

  private static Field field(int kind, String name, ByteArrayDataInput in) throws IOException {
    return switch (kind) {
      case TERM -> new StringField(name, in.readString(), Field.Store.NO);
      case NUMERIC -> new NumericDocValuesField(name, in.readZLong());
      case SORTED -> new SortedDocValuesField(name, read(in));
      case SORTED_SET -> new SortedSetDocValuesField(name, read(in));
      case BINARY -> new BinaryDocValuesField(name, read(in));
      case STORED_TEXT -> new StoredField(name, in.readString());
      case STORED_LONG -> new StoredField(name, in.readZLong());
      case STORED_DOUBLE -> new StoredField(name, Double.longBitsToDouble(in.readLong()));
      case POINT -> {
        BytesRef packed = read(in);
        long[] dimensions = new long[packed.length / Long.BYTES];
        LongPoint.unpack(packed, 0, dimensions);
        yield new LongPoint(name, dimensions);
      }
      case TOKENS -> tokens(name, in);
      case TRIGRAMS -> {
        List<TrigramExtractor.Posting> postings = new ArrayList<>();
        for (int left = in.readVInt(); left > 0; left--) {
          postings.add(new TrigramExtractor.Posting(read(in), in.readVInt()));
        }
        yield UtteranceDocuments.trigrams(postings);
      }
      default -> throw new IllegalArgumentException("a field is of kind " + kind);
    };
  }

  private static void write(TokenField field, ByteBuffersDataOutput out) throws IOException {
    out.writeString(field.fieldType().indexOptions().name());
    out.writeVInt(field.tokens().size());
    for (TokenField.Token token : field.tokens()) {
      write(token.term(), out);
      out.writeVInt(token.increment());
      out.writeVInt(token.frequency());
    }
  }

  private static TokenField tokens(String name, ByteArrayDataInput in) throws IOException {
    IndexOptions options = IndexOptions.valueOf(in.readString());
    List<TokenField.Token> tokens = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      tokens.add(new TokenField.Token(read(in), in.readVInt(), in.readVInt()));
    }
    return new TokenField(name, options, tokens);
  }

  private static void write(BytesRef bytes, ByteBuffersDataOutput out) throws IOException {
    out.writeVInt(bytes.length);
    out.writeBytes(bytes.bytes, bytes.offset, bytes.length);
  }

  private static BytesRef read(ByteArrayDataInput in) {
    int length = in.readVInt();
    byte[] bytes = new byte[Math.min(length, in.length())];
    in.readBytes(bytes, 0, length);
    return new BytesRef(bytes);
  }
}
