/**
 * Builds, reads and maintains a speech index. {@link org.earmark.indexer.Indexer} indexes files and
 * folders, {@link org.earmark.indexer.SpeechIndex} opens the result for reading, and {@link
 * org.earmark.indexer.Upkeep} does maintenance (remove, move, check). {@link
 * org.earmark.indexer.SpeechFields} makes the same fields for a Lucene index of your own.
 *
 * <p>A recording is stored as one Lucene document that describes it and one for each utterance.
 * They are added as a block, so a recording is searchable completely or not at all. {@code
 * docs/index-format.md} lists the fields. This package is the module's API; its subpackages are
 * internal.
 */
package org.earmark.indexer;
