/**
 * Earmark on SolrCloud: a field type and a search component for the cluster, and a client that
 * needs none of Solr's libraries. Sharding, replication and failover are Solr's.
 */
package org.earmark.solr;
