package org.archivar.core.aggregate;

import java.util.Set;

/**
 * The parts of a digest. Only those are computed that a function needs. Their order is that of
 * their bits in files.
 */
public enum DigestPart {
  /** Of all numbers. */
  PLAIN(true, false),
  /** Of good values, and how many others there are. */
  GOOD(true, false),
  SPREAD(false, false),
  COUNTER(false, true),
  /** How long each quality lasts. */
  REGIONS(true, true),
  STATES(false, true),
  AREAS(false, true),
  TREND(true, false);

  private final boolean fromStatistics;
  private final boolean needsNeighbours;

  DigestPart(boolean fromStatistics, boolean needsNeighbours) {
    this.fromStatistics = fromStatistics;
    this.needsNeighbours = needsNeighbours;
  }

  /** Whether a block's statistics give them exactly. */
  static boolean comeFromStatistics(Set<DigestPart> parts) {
    return parts.stream().allMatch(part -> part.fromStatistics);
  }

  /** Whether samples before or after an interval have a say in them. */
  public static boolean needNeighbours(Set<DigestPart> parts) {
    return parts.stream().anyMatch(part -> part.needsNeighbours);
  }
}
