package org.archivar.core.base.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TilingTest {
  private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream().sorted().toList();
  private static final List<String> CYCLES =
      List.of(
          "PT1S", "PT7M", "PT30M", "PT1H", "PT90M", "PT2H", "PT5H", "PT8H", "PT12H", "P1D", "PT36H",
          "P3D", "P1W", "P1M", "P5M", "P1Y");

  @Property(tries = 4000, seed = "9")
  void cyclesTileTimeWithNoGapOrOverlap(@ForAll long seed) {
    Random random = new Random(seed);
    ZoneId zone =
        ZoneId.of(
            random.nextInt(20) == 0 ? "Pacific/Apia" : ZONES.get(random.nextInt(ZONES.size())));
    Step step =
        random.nextInt(4) == 0
            ? new Step(0, (1 + random.nextInt(3000)) * 60_000L)
            : Step.parse(CYCLES.get(random.nextInt(CYCLES.size())));
    CycleCalendar calendar =
        new CycleCalendar.Regular(
            step, CycleCalendar.DEFAULT_ORIGIN.plusMinutes(random.nextInt(30_000_000)), zone);
    // Around a change of the clock, where it can go wrong.
    Instant near = Instant.ofEpochSecond(random.nextInt(1_900_000_000));
    ZoneOffsetTransition change = zone.getRules().nextTransition(near);
    Span span =
        calendar.spanAt(
            (change == null ? near : change.getInstant()).toEpochMilli() - 3 * step.nominal());
    for (int i = 0; i < 8; i++) {
      assertThat(span.isEmpty()).isFalse();
      assertThat(List.of(span.start(), (span.start() + span.end()) / 2, span.end() - 1))
          .map(calendar::spanAt)
          .containsOnly(span);
      Span next = calendar.spanAt(span.end());
      assertThat(next.start()).isEqualTo(span.end());
      span = next;
    }
  }
}
