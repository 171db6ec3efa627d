/**
 * Runs Earmark on SolrCloud, which provides sharding, replication and failover. {@link
 * org.earmark.solr.SpeechField} and {@link org.earmark.solr.SpeechComponent} are plugins that run
 * inside Solr. {@link org.earmark.solr.SolrCollection} is the client that indexes and searches over
 * HTTP, and it needs none of Solr's libraries.
 */
package org.earmark.solr;
