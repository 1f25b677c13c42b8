package org.archivar.core.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.TestPlant;
import org.archivar.core.aggregate.DigestCodec;
import org.archivar.core.base.time.Span;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The expected values are what version 0.1.0 has stored for this plant. */
class ReleasedFiguresTest {
  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T12:00:00Z",
          """
          zone: Europe/Berlin
          variables: [{name: T, type: INT, unit: K, counterMax: 1000}]
          archives:
            - {id: A1, variables: [T], recording: {mode: manual}}
            - id: L1
              recording:
                mode: aggregate
                source: A1
                interval: PT1H
                functions: [
                  sum, avg, min, max, count, first, last, consumption, Interpolative, Average,
                  TimeAverage, TimeAverage2, Total, Total2, Minimum, Maximum, MinimumActualTime,
                  MaximumActualTime, Range, Count, Start, End, Delta, DurationGood, DurationBad,
                  PercentGood, DurationInStateNonZero, NumberOfTransitions,
                  StandardDeviationSample]
            - {id: L2, recording: {mode: aggregate, source: A1, interval: P1M, stamp: end, stepped: true, statusFilter: {clear: [GI]}, functions: [avg]}}
            - {id: L3, recording: {mode: aggregate, source: A1, stamp: extreme, functions: [max]}}
          """);

  @BeforeEach
  void record() {
    Push push = plant.historian.input().push("A1");
    push.add("T", "2025-06-02T09:50Z", "3", Status.SPONT);
    push.add("T", "2025-06-02T10:10Z", "5", Status.SPONT | Status.MAN_VAL);
    push.add("T", "2025-06-02T10:20Z", "9", Status.UNCERTAIN);
    push.add("T", "2025-06-02T10:30Z", "1", Status.INVALID);
    push.add("T", "2025-06-02T10:40Z", "7", Status.SPONT);
    push.commit();
    plant.pass("PT11S");
    plant.pass("PT11S");
  }

  /** With another signature, an upgrade would compute all figures of all archives again. */
  @Test
  void signatureOfTheSameSettingsStaysTheSame() {
    PlantSnapshot snapshot = plant.historian.histories().snapshot();
    assertThat(Stream.of("L1", "L2", "L3").map(id -> snapshot.store(id).watermarks().signature()))
        .containsExactly(-8054267329897298335L, -5593443642062503525L, -5923829283715988155L);
  }

  @Test
  void digestIsStoredInTheSameBytes() throws IOException {
    Sample stored =
        new Trace(
                plant.historian.histories().snapshot().history("L1"),
                List.of("T"),
                Series.DIGEST,
                SampleFilter.NONE,
                false)
            .last(Span.ALL)
            .orElseThrow()
            .getValue()
            .get(0);
    assertThat(stored.value().text())
        .isEqualTo(
            """
            gN3bAX+AIP///z+CEIIQgtgBAvwfAvwfgigCgjACgiCCqAGCEIKFyY8QgpnJjwiCickPgpnJjwgCgtX2szmC\
            mcmPCIKJyQ+CrfafA4LN5HSChckPgrm7F4KZyQ///wGAn0kBCoCgCID8pAIBDoCACIDd2wEBAoCAEIC+kgEB\
            EoCAgICAgIAIgJ9JAQqAoAiA/KQCAQ6AgAiAn0kBCoCgCID8pAIBDoCACICfSQEKgKAIgPykAgEOgIAIgL6S\
            AQESgICAgICAgAiAvpIBARKAgICAgICACAAGgICAgICAgJCAAYCACID8pAIGgICAgICAgJyAAYCACID8pAIG\
            gICAgICAgJyAAYCACAOAn0kBCoCgCIC+kgEBEoCAgICAgIAIgPykAgEOgIAI\
            """);
    assertThat(DigestCodec.encode(DigestCodec.decode(stored))).isEqualTo(stored);
  }

  @Test
  void figuresKeepTheirTypesUnitsTimesAndStatuses() throws IOException {
    List<String> lines = new ArrayList<>();
    plant
        .historian
        .histories()
        .history("L1")
        .select(TestPlant.query("from=2025-06-02T10:00Z"))
        .read(
            Position.START,
            Long.MAX_VALUE,
            (series, samples, row) ->
                lines.add(
                    series.type()
                        + " ["
                        + series.unit()
                        + "] "
                        + TestPlant.line(series, samples.get(row))));
    assertThat(lines)
        .isEqualTo(
            """
            LREAL [K] 10:00:00 T (Average) 6.0 MAN_VAL UNCERTAIN
            UDINT [] 10:00:00 T (Count) 2 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (Delta) 2.0 MAN_VAL
            UDINT [ms] 10:00:00 T (DurationBad) 1200000 MAN_VAL
            UDINT [ms] 10:00:00 T (DurationGood) 1200001 MAN_VAL
            UDINT [ms] 10:00:00 T (DurationInStateNonZero) 1200001 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (Interpolative) 4.0 MAN_VAL
            INT [K] 10:00:00 T (Maximum) 7 MAN_VAL UNCERTAIN
            INT [K] 10:00:00 T (Minimum) 5 MAN_VAL UNCERTAIN
            UDINT [] 10:00:00 T (NumberOfTransitions) 2 MAN_VAL UNCERTAIN
            LREAL [%] 10:00:00 T (PercentGood) 50.000020833324655 MAN_VAL
            LREAL [K] 10:00:00 T (Range) 2.0 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (StandardDeviationSample) 1.4142135623730951 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (TimeAverage) 6.083333333333333 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (TimeAverage2) 4.750001874998437 MAN_VAL UNCERTAIN
            LREAL [K·s] 10:00:00 T (Total) 21900.0 MAN_VAL UNCERTAIN
            LREAL [K·s] 10:00:00 T (Total2) 5700.007 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (avg) 5.5 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (consumption) 13.0 MAN_VAL UNCERTAIN
            UDINT [] 10:00:00 T (count) 4 MAN_VAL
            INT [K] 10:00:00 T (first) 5 MAN_VAL UNCERTAIN
            INT [K] 10:00:00 T (last) 7 MAN_VAL UNCERTAIN
            INT [K] 10:00:00 T (max) 9 MAN_VAL UNCERTAIN
            INT [K] 10:00:00 T (min) 1 MAN_VAL UNCERTAIN
            LREAL [K] 10:00:00 T (sum) 22.0 MAN_VAL UNCERTAIN
            INT [K] 10:10:00 T (MinimumActualTime) 5 MAN_VAL UNCERTAIN
            INT [K] 10:10:00 T (Start) 5 MAN_VAL
            INT [K] 10:40:00 T (End) 7 MAN_VAL
            INT [K] 10:40:00 T (MaximumActualTime) 7 MAN_VAL UNCERTAIN
            """
                .lines()
                .toList());
  }
}
