package org.archivar.core.aggregate;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.AggregateOptions;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;

/** The functions, by the names that clients use. */
public enum Aggregate {
  SUM("sum", DigestPart.PLAIN),
  AVG("avg", DigestPart.PLAIN),
  MIN("min", DigestPart.PLAIN),
  MAX("max", DigestPart.PLAIN),
  COUNT("count", DigestPart.PLAIN),
  FIRST("first", DigestPart.PLAIN),
  LAST("last", DigestPart.PLAIN),
  CONSUMPTION("consumption", DigestPart.COUNTER, DigestPart.REGIONS),
  INTERPOLATIVE("Interpolative", DigestPart.AREAS, DigestPart.REGIONS),
  AVERAGE("Average", DigestPart.GOOD),
  TIME_AVERAGE("TimeAverage", DigestPart.AREAS, DigestPart.REGIONS),
  TIME_AVERAGE_2("TimeAverage2", DigestPart.AREAS, DigestPart.REGIONS),
  TOTAL("Total", DigestPart.AREAS, DigestPart.REGIONS),
  TOTAL_2("Total2", DigestPart.AREAS, DigestPart.REGIONS),
  MINIMUM("Minimum", DigestPart.GOOD),
  MAXIMUM("Maximum", DigestPart.GOOD),
  MINIMUM_ACTUAL_TIME("MinimumActualTime", DigestPart.GOOD),
  MAXIMUM_ACTUAL_TIME("MaximumActualTime", DigestPart.GOOD),
  RANGE("Range", DigestPart.GOOD),
  GOOD_COUNT("Count", DigestPart.GOOD, DigestPart.REGIONS),
  START("Start", DigestPart.GOOD),
  END("End", DigestPart.GOOD),
  DELTA("Delta", DigestPart.GOOD),
  DURATION_GOOD("DurationGood", DigestPart.REGIONS),
  DURATION_BAD("DurationBad", DigestPart.REGIONS),
  PERCENT_GOOD("PercentGood", DigestPart.REGIONS),
  DURATION_IN_STATE_NON_ZERO("DurationInStateNonZero", DigestPart.STATES, DigestPart.REGIONS),
  NUMBER_OF_TRANSITIONS(
      "NumberOfTransitions", DigestPart.STATES, DigestPart.GOOD, DigestPart.REGIONS),
  STANDARD_DEVIATION_SAMPLE("StandardDeviationSample", DigestPart.SPREAD, DigestPart.GOOD),
  TREND("trend", DigestPart.TREND);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<DigestPart> parts;

  Aggregate(String label, DigestPart... parts) {
    this.label = label;
    this.parts = Set.of(parts);
  }

  public static Aggregate named(String label) {
    return Stream.of(values())
        .filter(function -> function.label.equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    Refusal.quote(label)
                        + " is not a function; they are, with this case: "
                        + Stream.of(values())
                            .map(Aggregate::label)
                            .collect(Collectors.joining(", "))));
  }

  public String label() {
    return label;
  }

  public Set<DigestPart> parts() {
    return parts;
  }

  public static Set<DigestPart> partsOf(Collection<Aggregate> functions) {
    return functions.stream()
        .flatMap(function -> function.parts.stream())
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(DigestPart.class)));
  }

  public boolean isExtreme() {
    return this == MIN || this == MAX || this == MINIMUM || this == MAXIMUM;
  }

  /** Stamped with the interval's start, unless Part 13 gives it a sample's own time. */
  public Reading of(Digest digest, AggregateOptions rules, long now) {
    Reading figure = withOwnTime(digest, rules, now);
    return this == MINIMUM_ACTUAL_TIME
            || this == MAXIMUM_ACTUAL_TIME
            || this == START
            || this == END
        ? figure
        : figure.at(digest.span().start());
  }

  /** With the time of the sample that it is, if it is one. */
  public Reading withOwnTime(Digest digest, AggregateOptions rules, long now) {
    Reading figure =
        digest.has(parts)
            ? new Figures(digest, rules, now).of(this)
            : Reading.none(digest.span().start());
    return figure.with(figure.status() | digest.marks());
  }

  /** The series of the variable's figures, in their own unit. */
  public Series seriesOf(Series variable, String aspect, DataType type) {
    String unit =
        switch (this) {
          case COUNT, GOOD_COUNT, NUMBER_OF_TRANSITIONS -> "";
          case DURATION_GOOD, DURATION_BAD, DURATION_IN_STATE_NON_ZERO -> "ms";
          case PERCENT_GOOD -> "%";
          case TOTAL, TOTAL_2 -> variable.unit().isEmpty() ? "s" : variable.unit() + "·s";
          default -> variable.unit();
        };
    return new Series(variable.name(), type, unit).about(aspect, type);
  }
}
