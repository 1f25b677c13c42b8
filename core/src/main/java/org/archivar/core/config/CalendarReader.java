package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.LONG_DURATION;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Recording;
import org.jspecify.annotations.Nullable;

/** Reads how an archive's history is cut into cycles. */
final class CalendarReader {
  private static final String NEVER = "never";
  private static final Step DEFAULT_CYCLE = Step.parse("PT2H");
  private static final Step DEFAULT_CYCLE_OF_FIGURES = Step.parse("P1M");
  private static final List<Step> ROUND_CYCLES =
      Stream.of(
              "PT1M", "PT5M", "PT15M", "PT30M", "PT1H", "PT2H", "PT6H", "PT12H", "P1D", "P1W",
              "P1M", "P1Y")
          .map(Step::parse)
          .toList();
  private static final int TICKS_PER_CYCLE = 3000;

  static final Key<String> CYCLE =
      Key.of(
              "cycle",
              Types.STRING.withPattern("^(" + Types.DURATION_FORM + "|" + NEVER + ")$"),
              "Cycle",
              "Zyklus",
              "The time that one file covers, such as PT1H or P1M; or never.")
          .with(LONG_DURATION);
  static final Key<LocalDateTime> ORIGIN =
      Key.of(
              "origin",
              Types.STRING.map(CalendarReader::localTime),
              "Counted from",
              "Gezählt ab",
              "The local time from which cycles count.")
          .orElse(CycleCalendar.DEFAULT_ORIGIN.toString());

  private CalendarReader() {}

  /** Returns null if each run of the archive is one cycle. */
  static @Nullable CycleCalendar read(
      Fields archive, Recording recording, boolean autoStart, ZoneId zone) {
    boolean hasOrigin = archive.find(ORIGIN).isPresent();
    boolean never = archive.get(CYCLE).equals(NEVER);
    if (never || (!archive.has(CYCLE) && !autoStart && recording.consumed().isEmpty())) {
      if (hasOrigin) {
        archive.fault(ORIGIN, "has no effect without a cycle of fixed length");
      }
      return never ? new CycleCalendar.Never() : null;
    }
    Optional<Step> interval = recording.spacing();
    Step cycle =
        archive
            .find(CYCLE, Step::parse)
            .or(() -> interval.map(CalendarReader::roundCycle))
            .orElse(recording.isComputed() ? DEFAULT_CYCLE_OF_FIGURES : DEFAULT_CYCLE);
    if (cycle.nominal() < 1000) {
      archive.fault(CYCLE, "a cycle is at least a second long");
    } else if (interval.isPresent() && cycle.canBeShorterThan(interval.get())) {
      archive.refuse(
          "the cycle " + cycle + " is shorter than the interval " + interval.get(), CYCLE);
    }
    return new CycleCalendar.Regular(cycle, archive.get(ORIGIN), zone);
  }

  private static Step roundCycle(Step interval) {
    return ROUND_CYCLES.stream()
        .filter(cycle -> cycle.nominal() >= TICKS_PER_CYCLE * interval.nominal())
        .findFirst()
        .orElse(ROUND_CYCLES.get(ROUND_CYCLES.size() - 1));
  }

  private static LocalDateTime localTime(String text) {
    if (!text.matches("\\d{4}-[\\d-]{5}([T ][\\d:.]+)?")) {
      throw Refusal.invalid(
          Refusal.quote(text) + " is not a local date and time such as 2025-01-01T06:00");
    }
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Times.parse(text, ZoneOffset.UTC)), ZoneOffset.UTC);
  }
}
