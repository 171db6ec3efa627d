package org.earmark.solr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.spotter.FrameSpan;

/**
 * Holds what a recording's page and the library read from a collection to a local index of the same
 * files.
 */
final class ReadingAssertions {
  private ReadingAssertions() {}

  static void assertSame(Library solr, Library local) throws IOException {
    for (Recording recording : local.recordings()) {
      assertThat(solr.passages(recording)).isNotEmpty().isEqualTo(local.passages(recording));
      var span = new FrameSpan(10, 140);
      assertThat(solr.waveform(recording, span, 40))
          .isDeepEqualTo(local.waveform(recording, span, 40));
    }
    assertThat(solr.completions("d", 5)).isNotEmpty().isEqualTo(local.completions("d", 5));
    for (RecordingQuery query :
        List.of(
            new RecordingQuery("", "", RecordingQuery.DURATION, true, 2, 6),
            new RecordingQuery("duration>5 _transcribed<1", "COPY", "speaker", false, 0, 3))) {
      RecordingPage page = solr.page(query);
      RecordingPage expected = local.page(query);
      assertThat(page.recordings())
          .extracting(Recording::name)
          .isNotEmpty()
          .isEqualTo(expected.recordings().stream().map(Recording::name).toList());
      assertThat(page.total()).isEqualTo(expected.total());
      assertThat(page.seconds()).isCloseTo(expected.seconds(), within(1e-6));
      assertThat(page.fields()).isEqualTo(expected.fields());
    }
  }
}
