package org.earmark.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.earmark.acoustics.Model;
import org.earmark.indexer.SpeechFields;
import org.earmark.search.SearchOptions;
import org.earmark.search.SpokenQuery;

/**
 * Shows how to add Earmark's fields to a Lucene index of your own, and how to combine a spoken
 * query with ordinary Lucene queries.
 */
final class OwnIndex {
  private static final SearchOptions LIKELY = SearchOptions.DEFAULTS.withMinConfidence(0.5);

  private final Directory directory;
  private final Model model;

  /** Indexes recordings, and adds a title field of your own to each utterance's document. */
  OwnIndex(Directory directory, Map<Path, String> titles) throws IOException {
    this.directory = directory;
    model = Model.embedded();
    try (var speech = new SpeechFields(model);
        var writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (Map.Entry<Path, String> recording : titles.entrySet()) {
        for (Document utterance :
            speech.documents(recording.getKey(), recording.getKey().toString())) {
          utterance.add(new TextField("title", recording.getValue(), Field.Store.YES));
          writer.addDocument(utterance);
        }
      }
    }
  }

  /**
   * Returns the times at which a word is spoken, in the recordings whose title contains {@code
   * titleWord}.
   */
  List<String> times(String spokenWord, String titleWord) throws IOException {
    SpokenQuery query =
        new SpokenQuery(spokenWord, model.spotter(), LIKELY)
            .within(new TermQuery(new Term("title", titleWord)));
    List<String> lines = new ArrayList<>();
    try (var reader = DirectoryReader.open(directory)) {
      for (SpokenQuery.Occurrence hit : query.occurrences(new IndexSearcher(reader))) {
        String title = reader.storedFields().document(hit.doc()).get("title");
        lines.add(String.format(Locale.ROOT, "%s at %.0f s", title, hit.startSeconds()));
      }
    }
    return lines;
  }

  /** Returns the titles of the recordings in which a word is either spoken or part of the title. */
  List<String> titles(String word) throws IOException {
    Query either =
        new BooleanQuery.Builder()
            .add(new SpokenQuery(word, model.spotter(), LIKELY), BooleanClause.Occur.SHOULD)
            .add(new TermQuery(new Term("title", word)), BooleanClause.Occur.SHOULD)
            .build();
    List<String> titles = new ArrayList<>();
    try (var reader = DirectoryReader.open(directory)) {
      for (ScoreDoc found : new IndexSearcher(reader).search(either, 100).scoreDocs) {
        titles.add(reader.storedFields().document(found.doc).get("title"));
      }
    }
    return titles.stream().distinct().toList();
  }
}
