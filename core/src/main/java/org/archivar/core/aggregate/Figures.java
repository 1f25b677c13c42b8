package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.archivar.core.model.AggregateOptions;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/** Reads each function's figure from a digest. The names in capitals follow OPC UA Part 13. */
record Figures(Digest digest, AggregateOptions rules, long now) {
  Reading of(Aggregate function) {
    double numbers = digest.get(Total.NUMBERS);
    double good = digest.get(Total.GOOD_COUNT);
    return switch (function) {
      case SUM -> numbers == 0 ? none() : plain(number(digest.get(Total.SUM), Quality.GOOD));
      case AVG ->
          numbers == 0 ? none() : plain(number(digest.get(Total.SUM) / numbers, Quality.GOOD));
      case MIN -> plain(digest.get(Pick.MIN));
      case MAX -> plain(digest.get(Pick.MAX));
      case FIRST -> plain(digest.get(Pick.FIRST_NUMBER));
      case LAST -> plain(digest.get(Pick.LAST_NUMBER));
      case COUNT -> whole(numbers, Quality.GOOD);
      case CONSUMPTION -> consumption();
      case INTERPOLATIVE ->
          Optional.ofNullable(digest.get(Pick.AT_START))
              .filter(value -> value.time() == start())
              .orElseGet(this::none);
      case AVERAGE -> good == 0 ? none() : number(digest.get(Total.GOOD_SUM) / good, byCount());
      case TIME_AVERAGE -> bridged(false, true);
      case TOTAL -> bridged(rules.stepped(), false);
      case TIME_AVERAGE_2 -> simple(true);
      case TOTAL_2 -> simple(false);
      case MINIMUM, MINIMUM_ACTUAL_TIME -> extreme(Pick.MIN_GOOD, Pick.MIN_UNCERTAIN);
      case MAXIMUM, MAXIMUM_ACTUAL_TIME -> extreme(Pick.MAX_GOOD, Pick.MAX_UNCERTAIN);
      case RANGE -> range();
      case GOOD_COUNT -> counted(good);
      case NUMBER_OF_TRANSITIONS -> counted(digest.get(Total.TRANSITIONS));
      case START -> raw(Pick.FIRST);
      case END -> raw(Pick.LAST);
      case DELTA -> delta();
      case DURATION_GOOD -> duration(digest.get(Total.GOOD_TIME), Quality.GOOD);
      case DURATION_BAD -> duration(width() - usableTime(), Quality.GOOD);
      case PERCENT_GOOD ->
          isCovered() ? number(100 * digest.get(Total.GOOD_TIME) / width(), Quality.GOOD) : none();
      case DURATION_IN_STATE_NON_ZERO ->
          duration(digest.get(Total.NONZERO_TIME), byTime(usableTime()));
      case STANDARD_DEVIATION_SAMPLE ->
          good == 0
              ? none()
              : number(
                  good == 1 ? 0 : Math.sqrt(digest.get(Total.SPREAD_SQUARES) / (good - 1)),
                  sureIf(good == digest.get(Total.SAMPLES)));
      case TREND -> throw new IllegalArgumentException("a trend is several points");
    };
  }

  private long start() {
    return digest.span().start();
  }

  private Reading none() {
    return Reading.none(start());
  }

  private Reading number(double value, Quality quality) {
    return Reading.of(start(), value, quality);
  }

  /** In a type that JSON has as a number. */
  private Reading whole(double value, Quality quality) {
    return quality == Quality.BAD || value >= 0x1p32
        ? number(value, quality)
        : new Reading(start(), DataType.UDINT, (long) value, false, quality.status());
  }

  private static Quality sureIf(boolean sure) {
    return sure ? Quality.GOOD : Quality.UNCERTAIN;
  }

  /** It keeps its value even where all its samples are bad. */
  private Reading plain(@Nullable Reading figure) {
    double numbers = digest.get(Total.NUMBERS);
    return figure == null
        ? none()
        : figure.with(
            (digest.get(Total.BAD_NUMBERS) == numbers
                    ? Quality.BAD
                    : sureIf(digest.get(Total.GOOD_NUMBERS) == numbers))
                .status());
  }

  /** Between two readings a counter has not been seen to rise. */
  private Reading consumption() {
    boolean standing = digest.get(Total.GOOD_TIME) + digest.get(Total.UNCERTAIN_TIME) > 0;
    return digest.get(Total.COUNTER_READINGS) == 0 && !standing
        ? none()
        : number(digest.get(Total.RISE), sureIf(digest.get(Total.COUNTER_DOUBTS) == 0));
  }

  private double badCount() {
    return digest.get(Total.SAMPLES)
        - digest.get(Total.GOOD_COUNT)
        - (rules.uncertainAsBad() ? 0 : digest.get(Total.UNCERTAIN_COUNT));
  }

  private Quality byCount() {
    return rules.byShares(digest.get(Total.GOOD_COUNT), badCount(), digest.get(Total.SAMPLES));
  }

  private Reading counted(double count) {
    return isCovered() ? whole(count, byCount()) : none();
  }

  private Reading extreme(Pick good, Pick uncertain) {
    Reading extreme = digest.get(good);
    Reading rival = digest.get(uncertain);
    return extreme == null
        ? none()
        : extreme.with(
            sureIf(badCount() == 0 && (rival == null || good.of(extreme, rival).equals(extreme)))
                .status());
  }

  private Reading range() {
    Reading min = of(Aggregate.MINIMUM);
    Reading max = of(Aggregate.MAXIMUM);
    return min.absent()
        ? min
        : number(
            max.minus(min), sureIf(min.quality() == Quality.GOOD && max.quality() == Quality.GOOD));
  }

  private Reading raw(Pick pick) {
    Reading sample = digest.get(pick);
    return sample == null
        ? none()
        : sample.quality() == Quality.BAD
            ? Reading.none(sample.time())
            : sample.with(sample.quality().status());
  }

  private Reading delta() {
    Reading first = digest.get(Pick.FIRST_GOOD);
    Reading last = digest.get(Pick.LAST_GOOD);
    return first == null || last == null
        ? none()
        : number(
            last.minus(first),
            sureIf(first.equals(digest.get(Pick.FIRST)) && last.equals(digest.get(Pick.LAST))));
  }

  private boolean isCovered() {
    return digest.hasContent();
  }

  /** Time before the first sample counts, as bad; time after the last does not. */
  private double width() {
    Reading end = digest.get(Pick.END_OF_DATA);
    return (double) ((end == null ? digest.span().end() : end.time() + 1) - start());
  }

  private double usableTime() {
    return digest.get(Total.GOOD_TIME)
        + (rules.uncertainAsBad() ? 0 : digest.get(Total.UNCERTAIN_TIME));
  }

  private Quality byTime(double goodTime) {
    return rules.byShares(goodTime, width() - goodTime, width());
  }

  private Reading duration(double millis, Quality quality) {
    return isCovered() ? whole(millis, quality) : none();
  }

  /** The line goes on from the last usable sample to the end of its interval. */
  private Reading bridged(boolean stepped, boolean mean) {
    Reading tail = digest.get(Pick.TAIL);
    double beyond = tail == null ? 0 : (double) (digest.span().end() - tail.time());
    double time = digest.get(Total.BRIDGED_TIME) + beyond;
    double area =
        digest.get(stepped ? Total.STEPPED_AREA : Total.SLOPED_AREA)
            + (tail == null
                ? 0
                : (tail.number() + digest.get(Total.TAIL_SLOPE) * beyond / 2) * beyond);
    boolean sure =
        digest.get(Total.BRIDGED_TIME) == (double) (digest.span().end() - start())
            && digest.get(stepped ? Total.STEPPED_DOUBT_TIME : Total.SLOPED_DOUBT_TIME) == 0;
    return time == 0 ? none() : number(area / (mean ? time : 1000), sureIf(sure));
  }

  /** In a stepped mean, the last value that there is holds to the end of its interval. */
  private Reading simple(boolean mean) {
    Reading end = digest.get(Pick.END_OF_DATA);
    double held =
        end == null || end.absent() || !mean || !rules.stepped()
            ? 0
            : (double) Math.max(0, Math.min(now, digest.span().end()) - end.time() - 1);
    double time = digest.get(Total.SIMPLE_TIME) + held;
    double area =
        digest.get(Total.SIMPLE_AREA) + (held == 0 ? 0 : requireNonNull(end).number() * held);
    return time == 0
        ? none()
        : number(area / (mean ? time : 1000), byTime(digest.get(Total.SIMPLE_SURE_TIME)));
  }
}
