package org.earmark.search.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.earmark.indexer.format.UtteranceDocuments;

class CompletionTest {
  @Property(tries = 25, seed = "18")
  void theCommonestLiveWordsAreThoseThatCountingGives(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<Completion> live = new ArrayList<>();
    try (var writer =
        new IndexWriter(
            new ByteBuffersDirectory(), new IndexWriterConfig().setMaxBufferedDocs(70))) {
      for (int n = 0; n < 200; n++) {
        String word = Integer.toString(random.nextInt(60), 3);
        boolean deleted = random.nextInt(word.endsWith("0") ? 1 : 3) == 0;
        writer.addDocument(
            List.of(
                new StringField(UtteranceDocuments.TEXT, word, Field.Store.NO),
                new StringField("deleted", "" + deleted, Field.Store.NO)));
        if (!deleted && word.startsWith("1")) {
          live.add(new Completion(word, 1));
        }
      }
      writer.deleteDocuments(new Term("deleted", "true"));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        int limit = 1 + random.nextInt(30);
        assertThat(Completion.of(reader, "1", limit))
            .isNotEmpty()
            .isEqualTo(Completion.merge(live, limit));
        assertThat(Completion.of(reader, "z", limit)).isEmpty();
      }
    }
  }
}
