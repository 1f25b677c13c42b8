package org.archivar.core.query;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.jspecify.annotations.Nullable;

/** Turns a selection's time filter into a range. */
public record TimeFilter(Selection selection, ZoneId zone, long now) {
  private static final Pattern SINCE =
      Pattern.compile("(?:-{0,3}(?:(\\d\\d?)-)?(\\d\\d?)[T ])?(\\d\\d?):(\\d\\d)(?::(\\d\\d))?");
  private static final List<Step> PERIODS =
      Stream.of("PT15M", "PT30M", "PT1H", "P1D", "P1W", "P2W", "P1M", "P1Y")
          .map(Step::parse)
          .toList();

  public Span range() {
    boolean absolute = selection.has(Filter.FROM) || selection.has(Filter.TO);
    if ((absolute ? 1 : 0)
            + Stream.of(Filter.LAST, Filter.SINCE, Filter.PERIOD).filter(selection::has).count()
        > 1) {
      throw Refusal.invalid("give only one time filter: from and to, last, since or period");
    }
    Stream.of(Filter.COMPLETED, Filter.RESIZE, Filter.SHIFT)
        .filter(filter -> selection.has(filter) && !selection.has(Filter.PERIOD))
        .findFirst()
        .ifPresent(
            filter -> {
              throw Refusal.invalid(filter.label() + " needs a period");
            });
    Span range =
        selection
            .parsed(Filter.LAST, last -> new Span(Step.parse(last).after(now, -1, zone), now))
            .or(() -> selection.parsed(Filter.SINCE, since -> new Span(latest(since), now + 1)))
            .or(() -> selection.parsed(Filter.PERIOD, Step::parse).map(this::period))
            .orElseGet(() -> new Span(time(Filter.FROM, Times.BEGIN), time(Filter.TO, Times.END)));
    if (range.end() < range.start()) {
      throw Refusal.invalid("'from' is later than 'to'");
    }
    return range;
  }

  private long time(Filter filter, long otherwise) {
    return selection.parsed(filter, text -> Times.parse(text, zone)).orElse(otherwise);
  }

  private long latest(String since) {
    Matcher parts = SINCE.matcher(since);
    if (parts.matches()
        && Integer.parseInt(parts.group(3)) < 24
        && Integer.parseInt(parts.group(4)) < 60
        && number(parts.group(5), 0) < 60) {
      LocalTime time =
          LocalTime.of(
              Integer.parseInt(parts.group(3)),
              Integer.parseInt(parts.group(4)),
              number(parts.group(5), 0));
      // Eight years hold a 29 February.
      LocalDate today = Instant.ofEpochMilli(now).atZone(zone).toLocalDate();
      for (LocalDate day = today; day.isAfter(today.minusYears(9)); day = day.minusDays(1)) {
        if (day.getMonthValue() == number(parts.group(1), day.getMonthValue())
            && day.getDayOfMonth() == number(parts.group(2), day.getDayOfMonth())) {
          long first = Times.firstInstant(day.atTime(time), zone);
          long second =
              zone.getRules().getValidOffsets(day.atTime(time)).size() == 2
                  ? day.atTime(time)
                      .atZone(zone)
                      .withLaterOffsetAtOverlap()
                      .toInstant()
                      .toEpochMilli()
                  : first;
          if (first <= now) {
            return second <= now ? second : first;
          }
        }
      }
    }
    throw Refusal.invalid(
        Refusal.quote(since)
            + " is not a time (23:00), a day and time (5T06:00), or a month, day and time"
            + " (10-05T06:00)");
  }

  private static int number(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  private Span period(Step length) {
    if (!PERIODS.contains(length)) {
      throw Refusal.invalid(
          "period: " + length + " is not one of PT15M, PT30M, PT1H, P1D, P1W, P2W, P1M, P1Y");
    }
    CycleCalendar calendar = new CycleCalendar.Regular(length, CycleCalendar.DEFAULT_ORIGIN, zone);
    Span period =
        calendar.spanAt(
            selection.flag(Filter.COMPLETED, false) ? calendar.spanAt(now).start() - 1 : now);
    Span resized = new Span(period.start(), moved(Filter.RESIZE, period.end()));
    if (resized.isEmpty()) {
      throw Refusal.invalid("resize leaves nothing of the period");
    }
    return new Span(moved(Filter.SHIFT, resized.start()), moved(Filter.SHIFT, resized.end()));
  }

  private long moved(Filter by, long time) {
    return selection
        .parsed(
            by,
            text ->
                Step.parse(text.replaceFirst("^[+ -]", ""))
                    .after(time, text.startsWith("-") ? -1 : 1, zone))
        .orElse(time);
  }
}
