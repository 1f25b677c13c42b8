package org.archivar.core.aggregate;

/** The single samples that a digest holds. */
enum DigestSample implements StoredCode {
  FIRST_NUMBER(0, Keep.EARLIER),
  LAST_NUMBER(1, Keep.LATER),
  MIN(2, Keep.LOWER),
  MAX(3, Keep.HIGHER),
  FIRST(4, Keep.EARLIER),
  LAST(5, Keep.LATER),
  FIRST_GOOD(6, Keep.EARLIER),
  LAST_GOOD(7, Keep.LATER),
  MIN_GOOD(8, Keep.LOWER),
  MAX_GOOD(9, Keep.HIGHER),
  MIN_UNCERTAIN(10, Keep.LOWER),
  MAX_UNCERTAIN(11, Keep.HIGHER),
  /** The interpolated value at the interval's start. */
  AT_START(12, Keep.EARLIER),
  /** The last sample of the variable, if it lies in the interval. */
  END_OF_DATA(13, Keep.LATER),
  /** The last usable sample of the variable, if it lies in the interval. */
  TAIL(14, Keep.LATER),
  FIRST_GAP(15, Keep.EARLIER);

  private enum Keep {
    EARLIER,
    LATER,
    LOWER,
    HIGHER
  }

  private final int code;
  private final Keep keep;

  DigestSample(int code, Keep keep) {
    this.code = code;
    this.keep = keep;
  }

  /** Returns the sample to keep. Of two equal extremes, that is the earlier one. */
  TypedSample choose(TypedSample earlier, TypedSample later) {
    return switch (keep) {
      case EARLIER -> earlier;
      case LATER -> later;
      case LOWER -> later.compareValue(earlier) < 0 ? later : earlier;
      case HIGHER -> later.compareValue(earlier) > 0 ? later : earlier;
    };
  }

  @Override
  public int code() {
    return code;
  }
}
