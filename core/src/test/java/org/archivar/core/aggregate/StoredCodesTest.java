package org.archivar.core.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Stored digests name their parts, sums and samples by these codes. */
class StoredCodesTest {
  private static void assertCodes(StoredCode[] constants, String released) {
    assertThat(Stream.of(constants).map(constant -> constant.code() + " " + constant))
        .contains(released.split(", ", -1));
    assertThat(Stream.of(constants).map(StoredCode::code))
        .doesNotHaveDuplicates()
        .allMatch(code -> code >= 0 && code < Long.SIZE);
  }

  @Test
  void partsKeepTheirCodes() {
    assertCodes(
        DigestPart.values(),
        """
        0 PLAIN, 1 GOOD, 2 SPREAD, 3 COUNTER, 4 REGIONS, 5 STATES, 6 AREAS, 7 TREND\
        """);
  }

  @Test
  void sumsKeepTheirCodes() {
    assertCodes(
        DigestSum.values(),
        """
        0 SAMPLES, 1 NUMBERS, 2 SUM, 3 GOOD_NUMBERS, 4 BAD_NUMBERS, 5 GOOD_COUNT, \
        6 UNCERTAIN_COUNT, 7 GOOD_SUM, 8 SPREAD_COUNT, 9 SPREAD_MEAN, 10 SPREAD_SQUARES, \
        11 COUNTER_READINGS, 12 RISE, 13 COUNTER_DOUBTS, 14 COVERED_TIME, 15 GOOD_TIME, \
        16 UNCERTAIN_TIME, 17 NONZERO_TIME, 18 TRANSITIONS, 19 SIMPLE_AREA, 20 SIMPLE_TIME, \
        21 SIMPLE_SURE_TIME, 22 SLOPED_AREA, 23 STEPPED_AREA, 24 BRIDGED_TIME, \
        25 SLOPED_DOUBT_TIME, 26 STEPPED_DOUBT_TIME, 27 TAIL_SLOPE\
        """);
  }

  @Test
  void samplesKeepTheirCodes() {
    assertCodes(
        DigestSample.values(),
        """
        0 FIRST_NUMBER, 1 LAST_NUMBER, 2 MIN, 3 MAX, 4 FIRST, 5 LAST, 6 FIRST_GOOD, \
        7 LAST_GOOD, 8 MIN_GOOD, 9 MAX_GOOD, 10 MIN_UNCERTAIN, 11 MAX_UNCERTAIN, \
        12 AT_START, 13 END_OF_DATA, 14 TAIL, 15 FIRST_GAP\
        """);
  }
}
