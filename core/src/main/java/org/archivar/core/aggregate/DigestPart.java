package org.archivar.core.aggregate;

import java.util.Set;

/** The parts of a digest. Only the parts that some function needs are computed. */
public enum DigestPart implements StoredCode {
  /** The count, sum, extremes, first and last of all numbers, whatever their status. */
  PLAIN(0, true, false),
  /** The same of the good values, and the count of the other samples. */
  GOOD(1, true, false),
  /** How far the good values lie from their mean. */
  SPREAD(2, false, false),
  /** How much a counter rises. */
  COUNTER(3, false, true),
  /** How long each quality lasts. */
  REGIONS(4, true, true),
  /** How long the value is not zero, and how often it changes. */
  STATES(5, false, true),
  /** The areas under the line through the samples. */
  AREAS(6, false, true),
  /** The samples that a chart needs. */
  TREND(7, true, false);

  private final int code;
  private final boolean fromStatistics;
  private final boolean needsNeighbours;

  DigestPart(int code, boolean fromStatistics, boolean needsNeighbours) {
    this.code = code;
    this.fromStatistics = fromStatistics;
    this.needsNeighbours = needsNeighbours;
  }

  /** Whether the statistics of a block give all these parts exactly. */
  static boolean comeFromStatistics(Set<DigestPart> parts) {
    return parts.stream().allMatch(part -> part.fromStatistics);
  }

  /** Whether one of these parts depends on samples before or after its interval. */
  public static boolean needNeighbours(Set<DigestPart> parts) {
    return parts.stream().anyMatch(part -> part.needsNeighbours);
  }

  @Override
  public int code() {
    return code;
  }
}
