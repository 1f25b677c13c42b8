package org.archivar.core.aggregate;

/** The sums that a digest holds. Times are in milliseconds. */
enum DigestSum implements StoredCode {
  SAMPLES(0),
  NUMBERS(1),
  SUM(2),
  GOOD_NUMBERS(3),
  BAD_NUMBERS(4),
  GOOD_COUNT(5),
  UNCERTAIN_COUNT(6),
  GOOD_SUM(7),
  /**
   * The count of the good values. It, their mean and the sum of their squared distances from the
   * mean are pooled, not added.
   */
  SPREAD_COUNT(8),
  SPREAD_MEAN(9),
  SPREAD_SQUARES(10),
  COUNTER_READINGS(11),
  RISE(12),
  COUNTER_DOUBTS(13),
  /** The time that lies between the first and the last sample of the variable. */
  COVERED_TIME(14),
  GOOD_TIME(15),
  UNCERTAIN_TIME(16),
  NONZERO_TIME(17),
  TRANSITIONS(18),
  /**
   * The area by simple bounds: a line joins neighbouring samples, and none starts at a bad sample.
   */
  SIMPLE_AREA(19),
  SIMPLE_TIME(20),
  SIMPLE_SURE_TIME(21),
  /** The area by interpolated bounds: a line joins usable samples, across bad ones. */
  SLOPED_AREA(22),
  STEPPED_AREA(23),
  BRIDGED_TIME(24),
  SLOPED_DOUBT_TIME(25),
  STEPPED_DOUBT_TIME(26),
  /** The slope with which the line goes on after the last usable sample of the variable. */
  TAIL_SLOPE(27);

  private final int code;

  DigestSum(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }
}
