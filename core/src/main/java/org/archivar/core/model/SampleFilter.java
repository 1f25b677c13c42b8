package org.archivar.core.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Wildcard;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Statistics;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Says which samples count, by their status and value. The bounds are included.
 *
 * @param set the status bits that must be set
 * @param clear the status bits that must be clear
 * @param mask a pattern for the value's text, with {@code *} and {@code ?}
 */
public record SampleFilter(
    long set,
    long clear,
    @Nullable BigDecimal min,
    @Nullable BigDecimal max,
    @Nullable String mask) {
  public static final SampleFilter NONE = new SampleFilter(0, 0, null, null, null);

  public static SampleFilter of(Selection selection) {
    SampleFilter filter =
        new SampleFilter(
            bits(selection, Filter.STATUS_SET),
            bits(selection, Filter.STATUS_CLEAR),
            bound(selection, Filter.MIN_VALUE),
            bound(selection, Filter.MAX_VALUE),
            selection.patterns(Filter.MASK).stream().findFirst().orElse(null));
    if ((filter.set & filter.clear) != 0) {
      throw Refusal.invalid(
          String.join(", ", Status.names(filter.set & filter.clear))
              + " cannot be both set and clear");
    }
    if (filter.min != null && filter.max != null && filter.min.compareTo(filter.max) > 0) {
      throw Refusal.invalid("minValue is above maxValue");
    }
    return filter;
  }

  private static long bits(Selection selection, Filter filter) {
    return selection
        .each(
            filter,
            names ->
                Stream.of(names.split("[,|]", -1))
                    .mapToLong(name -> Status.bit(name.strip()))
                    .reduce(0, (a, b) -> a | b))
        .stream()
        .reduce(0L, (a, b) -> a | b);
  }

  private static @Nullable BigDecimal bound(Selection selection, Filter filter) {
    return selection
        .parsed(
            filter,
            text -> {
              if (text.length() > 100 || !ValueText.isDecimal(text.strip())) {
                throw Refusal.invalid(
                    Refusal.quote(text) + " is not a number with a decimal point");
              }
              return new BigDecimal(text.strip());
            })
        .orElse(null);
  }

  /**
   * Also leaves out the ticks that were repeated after the clock was set back. Figures need this.
   */
  public SampleFilter withoutRepeatedTicks() {
    return new SampleFilter(set, clear | Status.N_SORTAB, min, max, mask);
  }

  boolean looksAtValues() {
    return min != null || max != null || mask != null;
  }

  boolean passes(long status) {
    return (status & set) == set && (status & clear) == 0;
  }

  /** Whether a block's statistics show that all its samples pass. */
  public boolean passesAll(DataType type, Statistics block) {
    return (block.everyStatus() & set) == set
        && (block.anyStatus() & clear) == 0
        && (!looksAtValues()
            || (mask == null
                && block.numbers() == block.count()
                && isWithin(type, block.min())
                && isWithin(type, block.max())));
  }

  boolean passes(DataType type, Samples samples, int row) {
    if (!passes(samples.status(row))) {
      return false;
    }
    return !looksAtValues()
        || (!samples.isAbsent(row)
            && ((min == null && max == null)
                || (!type.isText() && isWithin(type, samples.bits(row))))
            && (mask == null
                || Wildcard.matches(
                    mask, ValueText.format(type, requireNonNull(samples.value(row))))));
  }

  private boolean isWithin(DataType type, long bits) {
    return !Double.isNaN(type.toDouble(bits))
        && (min == null || compare(type, bits, min) >= 0)
        && (max == null || compare(type, bits, max) <= 0);
  }

  /** A REAL 0.1 is not above the bound 0.1, and no digit of a 64-bit integer is lost. */
  private static int compare(DataType type, long bits, BigDecimal bound) {
    double number = type.toDouble(bits);
    double limit = type == DataType.REAL ? bound.floatValue() : bound.doubleValue();
    return number != limit
        ? Double.compare(number, limit)
        : type == DataType.REAL || type == DataType.LREAL
            ? 0
            : new BigDecimal(number < 0 ? Long.toString(bits) : Long.toUnsignedString(bits))
                .compareTo(bound);
  }

  public Samples applyTo(DataType type, Samples samples) {
    int row = 0;
    while (row < samples.size() && passes(type, samples, row)) {
      row++;
    }
    if (row == samples.size()) {
      return samples;
    }
    Samples passing = new Samples(samples.size());
    passing.addAll(samples, 0, row);
    for (; row < samples.size(); row++) {
      if (passes(type, samples, row)) {
        passing.add(samples, row);
      }
    }
    return passing;
  }
}
