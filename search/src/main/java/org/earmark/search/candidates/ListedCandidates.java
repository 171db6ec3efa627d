package org.earmark.search.candidates;

import java.util.List;

/** Candidates that are all known beforehand, sorted by document. */
public record ListedCandidates(List<Candidates.Windows> all, boolean isSample)
    implements Candidates {
  public ListedCandidates(List<Candidates.Windows> all) {
    this(all, false);
  }

  @Override
  public Iterable<Candidates.Windows> in(DocRanges.Range range) {
    int base = range.segment().docBase;
    return all.stream()
        .filter(next -> next.doc() >= base + range.from() && next.doc() < base + range.to())
        .toList();
  }

  @Override
  public int utteranceCount() {
    return all.size();
  }

  @Override
  public boolean truncated() {
    return false;
  }
}
