package org.earmark.indexer.format;

import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A field whose tokens are given, with their positions or their frequencies. It counts as not
 * tokenised, so Solr does not look it up in its schema.
 */
public final class TokenField extends Field {
  /**
   * One occurrence of a term.
   *
   * @param increment its position minus that of the token before it
   * @param frequency 1, unless the field has frequencies and no positions
   */
  public record Token(BytesRef term, int increment, int frequency) {}

  private final List<Token> tokens;

  /** Creates a field without norms. */
  public TokenField(String name, IndexOptions options, List<Token> tokens) {
    super(name, type(options));
    this.tokens = tokens;
  }

  /** A field of terms at consecutive positions. */
  static TokenField inARow(String name, List<BytesRef> terms) {
    return new TokenField(
        name,
        IndexOptions.DOCS_AND_FREQS_AND_POSITIONS,
        terms.stream().map(term -> new Token(term, 1, 1)).toList());
  }

  List<Token> tokens() {
    return tokens;
  }

  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    return new Tokens(tokens.iterator());
  }

  private static FieldType type(IndexOptions options) {
    var type = new FieldType();
    type.setIndexOptions(options);
    type.setTokenized(false);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  private static final class Tokens extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final TermFrequencyAttribute frequency = addAttribute(TermFrequencyAttribute.class);
    private final Iterator<Token> tokens;

    Tokens(Iterator<Token> tokens) {
      this.tokens = tokens;
    }

    @Override
    public boolean incrementToken() {
      if (!tokens.hasNext()) {
        return false;
      }
      clearAttributes();
      Token next = tokens.next();
      term.setBytesRef(next.term());
      increment.setPositionIncrement(next.increment());
      frequency.setTermFrequency(next.frequency());
      return true;
    }
  }
}
