package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import org.archivar.core.TestPlant;
import org.archivar.core.sample.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditioningTest {
  /** A dash is a bad value. What is stored is shown with a * for ALT_VAL and a ! for INVALID. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          REAL | errorSubstitute: -1 | 1 - 2 | 1.0 -1.0!* 2.0
          REAL | errorSubstitute: 500, max: 100 | - | 100.0!*
          REAL | min: 0, max: 0.1 | -5 0.1 7 | 0.0* 0.1 0.1*
          INT | min: 0, max: 10, minSubstitute: -1, maxSubstitute: 99 | -5 10 11 | -1* 10 99*
          INT | max: P | 3 5 | 3 4*
          INT | max: Unknown | 3 5 | 3 5
          REAL | filter: mean, depth: 2 | 1 3 - 7 | 1.0 2.0 -! 5.0
          INT | filter: mean, depth: 2 | 1 2 | 1 2
          INT | filter: min, depth: 2 | 1 3 7 | 1 1 3
          INT | filter: max, depth: P | 9 1 2 3 4 | 9 9 9 9 4
          INT | max: 10, filter: mean, depth: 2 | 2 50 4 | 2 10* 3
          REAL | filter: smooth, depth: 4 | 8 0 2 | 8.0 6.0 5.0
          REAL | filter: smooth, depth: 0 | 1 2 6 | 1.0 1.5 3.0
          REAL | hysteresis: {absolute: 0.5} | 20.1 20.3 20.5 20.6 20.2 20.1 | 20.1 20.6 20.1
          INT | hysteresis: {absolute: 5} | 1 2 - 2 3 | 1 -! 2
          INT | hysteresis: {up: 1, down: 3} | 5 6 4 3 | 5 6 3
          INT | hysteresis: {absolute: P, down: 1} | 5 8 9 8 | 5 9 8
          INT | min: 100, max: 300, hysteresis: {span: 50} | 150 159 160 | 150 160
          INT | hysteresis: {value: 100} | 100 109 110 120 121 | 100 110 121
          REAL | hysteresis: {absolute: 5} | 1 NaN 2 | 1.0 NaN 2.0
          REAL | filter: mean, depth: 2, hysteresis: {absolute: 2} | 0 2 4 | 0.0 3.0
          """)
  void stepsApplyInTheirOrder(String type, String keys, String arriving, String stored) {
    TestPlant plant =
        new TestPlant(
            "2025-06-02T10:00:00Z",
            "variables: [{name: T, type: %s}, {name: P, type: INT}, {name: Unknown, type: INT}]\narchives: [{id: A1, variables: [{name: T, %s}], recording: {mode: change}}]"
                .formatted(type, keys));
    plant.plc("P", 4);
    for (String value : arriving.split(" ", -1)) {
      plant.sleep("PT1S");
      plant.deliver(
          0,
          value.equals("-") ? Status.INVALID : Status.SPONT,
          "T",
          value.equals("-") ? null : value);
    }
    assertThat(plant.samples("A1"))
        .map(line -> line.substring(11).replace(" INVALID", "!").replace(" ALT_VAL", "*"))
        .containsExactly(stored.split(" ", -1));
  }
}
