package org.eulersparse;

import org.jspecify.annotations.Nullable;

/**
 * What an update changed. An undirected edge counts as an arc both ways.
 *
 * @param arcsAdded the arcs of the new sparsifier that the old one lacks
 * @param arcsRemoved the arcs of the old sparsifier that the new one lacks
 * @param inputArcsAdded the arcs of the new graph that the old one lacks
 * @param inputArcsRemoved the arcs of the old graph that the new one lacks
 * @param inputArcsReweighted the arcs of both graphs whose weight differs
 * @param afreshReason why the sparsifier was drawn anew, as a phrase; null if it was updated
 */
public record Changes(
    long arcsAdded,
    long arcsRemoved,
    long inputArcsAdded,
    long inputArcsRemoved,
    long inputArcsReweighted,
    @Nullable String afreshReason) {
  /** Whether the old sparsifier was set aside for a fresh run. */
  public boolean startedAfresh() {
    return afreshReason != null;
  }
}
