/**
 * The index format: {@link org.earmark.indexer.Indexer} writes it and {@link
 * org.earmark.indexer.SpeechIndex} reads it.
 *
 * <p>A recording is one Lucene document that describes it and one for each utterance, added as a
 * block, so it is searchable whole or not at all. {@code docs/index-format.md} lists the fields.
 */
package org.earmark.indexer;
