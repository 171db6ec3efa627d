package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An index of an embedded network that was released, and has since been replaced. */
class EarlierNetworkTest {
  private static final String RELEASED = "0d17b6444097302a";
  private static final Model TODAY = Model.embedded();
  private static final IndexListener QUIET = new IndexListener() {};

  @TempDir Path index;

  @BeforeEach
  void indexAsThatReleaseDid() throws IOException {
    Model earlier = TODAY.asIn(RELEASED, TODAY.spotter()).orElseThrow();
    new Indexer(index).withModel(earlier).index(List.of(Sounds.DASHWOOD), 1, QUIET);
  }

  @Test
  void itTakesNewRecordingsWithItsOwnNetwork() throws IOException {
    new Indexer(index).index(List.of(Sounds.SELFISH), 1, QUIET);

    assertThat(networkId()).isEqualTo(RELEASED);
    assertThat(found("selfish", SearchOptions.DEFAULTS)).isEqualTo(Sounds.SELFISH.getFileName());
  }

  @Test
  void aProgramThatNamesTheEmbeddedModelKeepsWorking() throws IOException {
    new Indexer(index).withModel(TODAY).index(List.of(Sounds.SELFISH), 1, QUIET);

    assertThat(networkId()).isEqualTo(RELEASED);
    assertThat(found("dashwood", SearchOptions.DEFAULTS.withModel(TODAY)))
        .isEqualTo(Sounds.DASHWOOD.getFileName());
  }

  @Test
  void everyReleasedNetworkIsInTheJar() {
    for (String id : List.of(RELEASED, "d1d2d1385cb7b8e9")) {
      assertThat(TODAY.asIn(id, TODAY.spotter()).map(Model::networkId)).hasValue(id);
    }
  }

  @Test
  void itsNetworkIsLoadedOnceForAllQueries() {
    assertThat(TODAY.asIn(RELEASED, TODAY.spotter()).orElseThrow())
        .isSameAs(TODAY.asIn(RELEASED, TODAY.spotter()).orElseThrow());
  }

  @Test
  void anUpgradeMovesItToTodaysNetwork() throws IOException {
    new Indexer(index).upgrade(1, QUIET);

    assertThat(networkId()).isEqualTo(TODAY.networkId()).isNotEqualTo(RELEASED);
    assertThat(found("dashwood", SearchOptions.DEFAULTS)).isEqualTo(Sounds.DASHWOOD.getFileName());
  }

  private String networkId() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.networkId();
    }
  }

  private Path found(String query, SearchOptions options) throws IOException {
    try (var opened = SpeechIndex.open(index)) {
      Hit best = new Searcher(opened).search(query, options).hits().get(0);
      return best.recording().path().getFileName();
    }
  }
}
