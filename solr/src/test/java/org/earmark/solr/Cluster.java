package org.earmark.solr;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.embedded.JettyConfig;
import org.earmark.acoustics.Sounds;

/** Four nodes on loopback, with a collection of two shards and two replicas of each. */
final class Cluster {
  static final String COLLECTION = "speech";

  final MiniSolrCloudCluster solr;

  Cluster(Path folder) throws Exception {
    System.setProperty("solr.log.dir", folder.toString());
    System.setProperty("zookeeper.forceSync", "no");

    solr = new MiniSolrCloudCluster(4, folder, JettyConfig.builder().build());
    solr.uploadConfigSet(Sounds.ROOT.resolve("solr/configset/conf"), "earmark");
    CollectionAdminRequest.createCollection(COLLECTION, "earmark", 2, 2)
        .process(solr.getSolrClient());
    solr.waitForActiveCollection(COLLECTION, 2, 4);
  }

  /** The collection's address on every node. */
  String urls() {
    return solr.getJettySolrRunners().stream()
        .map(node -> node.getBaseUrl() + "/" + COLLECTION)
        .collect(joining(","));
  }

  /** Stops the nodes that host the given number of a shard's replicas. */
  void stop(String shard, int replicas) throws Exception {
    for (Replica replica :
        List.copyOf(solr.getZkStateReader().getCollection(COLLECTION).getSlice(shard).getReplicas())
            .subList(0, replicas)) {
      for (var node : List.copyOf(solr.getJettySolrRunners())) {
        if (replica.getNodeName().equals(node.getNodeName())) {
          solr.waitForJettyToStop(solr.stopJettySolrRunner(node));
        }
      }
    }
  }
}
