package org.earmark.search.filter;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.format.ReaderCache;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.language.analysis.Languages;

/**
 * The live utterances of each language in an index. One whose language is not known is in none.
 *
 * @param byCode sorted. The caller must not change the sets
 */
public record UtteranceLanguages(Map<String, FixedBitSet> byCode) {
  private static final ReaderCache<UtteranceLanguages> LOADED = new ReaderCache<>();

  public static UtteranceLanguages of(IndexReader index) throws IOException {
    return LOADED.get(index.getReaderCacheHelper(), () -> load(index));
  }

  /** The codes other than English. */
  public List<String> foreign() {
    return byCode.keySet().stream().filter(code -> !code.equals(Languages.ENGLISH)).toList();
  }

  /** The utterances of a language that the index has. */
  public FixedBitSet docs(String code) {
    return Objects.requireNonNull(byCode.get(code));
  }

  /** All documents but the utterances that are known not to be English. */
  public FixedBitSet notForeign(int maxDoc) {
    var docs = new FixedBitSet(maxDoc);
    docs.set(0, maxDoc);
    foreign().forEach(code -> docs.andNot(docs(code)));
    return docs;
  }

  /** Empty if the utterance's language is not known. */
  public String of(int doc) {
    for (Map.Entry<String, FixedBitSet> language : byCode.entrySet()) {
      if (language.getValue().get(doc)) {
        return language.getKey();
      }
    }
    return "";
  }

  /** The ids of the recordings that have speech in a language. */
  Set<BytesRef> recordings(IndexReader index, String code) throws IOException {
    Set<BytesRef> ids = new HashSet<>();
    for (LeafReaderContext segment : index.leaves()) {
      SortedDocValues owners = DocValues.getSorted(segment.reader(), UtteranceDocuments.OWNER);
      var seen = new BitSet();
      SortedRecordings.forEach(
          docs(code),
          segment,
          doc -> {
            if (owners.advanceExact(doc) && !seen.get(owners.ordValue())) {
              seen.set(owners.ordValue());
              ids.add(BytesRef.deepCopyOf(owners.lookupOrd(owners.ordValue())));
            }
          });
    }
    return ids;
  }

  private static UtteranceLanguages load(IndexReader index) throws IOException {
    Map<String, FixedBitSet> byCode = new TreeMap<>();
    for (LeafReaderContext segment : index.leaves()) {
      Bits live = segment.reader().getLiveDocs();
      TermsEnum codes = Terms.getTerms(segment.reader(), UtteranceDocuments.LANGUAGE).iterator();
      for (BytesRef code = codes.next(); code != null; code = codes.next()) {
        FixedBitSet docs =
            byCode.computeIfAbsent(code.utf8ToString(), unused -> new FixedBitSet(index.maxDoc()));
        PostingsEnum postings = codes.postings(null, PostingsEnum.NONE);
        for (int doc = postings.nextDoc();
            doc != DocIdSetIterator.NO_MORE_DOCS;
            doc = postings.nextDoc()) {
          if (live == null || live.get(doc)) {
            docs.set(segment.docBase + doc);
          }
        }
      }
    }
    byCode.values().removeIf(FixedBitSet::scanIsEmpty);
    return new UtteranceLanguages(Collections.unmodifiableMap(byCode));
  }
}
