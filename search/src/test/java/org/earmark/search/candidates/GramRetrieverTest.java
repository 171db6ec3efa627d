package org.earmark.search.candidates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;

class GramRetrieverTest {
  @Property(tries = 15, seed = "1")
  void keepsTheLiveAcceptedDocumentsWithTheMostTerms(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<Term> terms = IntStream.range(0, 5).mapToObj(n -> new Term("grams", "g" + n)).toList();
    int[] counts = new int[200];
    try (var memory = new ByteBuffersDirectory();
        var writer =
            new IndexWriter(
                memory,
                new IndexWriterConfig()
                    .setMaxBufferedDocs(70)
                    .setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (int doc = 0; doc < counts.length; doc++) {
        var document = new Document();
        document.add(new StringField("seventh", Integer.toString(doc % 7), Field.Store.NO));
        for (Term term : terms.stream().filter(unused -> random.nextInt(3) == 0).toList()) {
          document.add(new StringField(term.field(), term.text(), Field.Store.NO));
          counts[doc]++;
        }
        writer.addDocument(document);
      }
      writer.deleteDocuments(new Term("seventh", "0"));
      int limit = 1 + random.nextInt(120);
      try (DirectoryReader index = DirectoryReader.open(writer)) {
        DocFilter even = DocFilter.of(index, IntStream.range(0, 100).map(n -> 2 * n));

        assertThat(new GramRetriever(index, terms).best(even, limit))
            .isEqualTo(
                IntStream.range(0, counts.length)
                    .filter(doc -> doc % 2 == 0 && doc % 7 != 0 && counts[doc] > 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(doc -> -counts[doc]))
                    .limit(limit)
                    .toList());
      }
    }
  }
}
