package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Conditioning;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/**
 * Conditions the samples of one variable of an archive: error substitute, limits, filter,
 * hysteresis.
 */
final class Conditioner {
  private final Conditioning settings;
  private final DataType type;
  private final ProcessImage image;
  private final @Nullable ValueFilter filter;
  private @Nullable Sample lastStored;

  Conditioner(Conditioning settings, DataType type, ProcessImage image) {
    this.settings = settings;
    this.type = type;
    this.image = image;
    filter = settings.filter() == null ? null : new ValueFilter(settings.filter().kind());
  }

  /**
   * Returns the sample to store, if any. A snapshot is always stored, and does not enter the
   * filter.
   */
  @Nullable Sample apply(Sample sample, boolean snapshot) {
    Sample conditioned = filtered(limited(substituted(sample)), snapshot);
    if (!snapshot && !passesHysteresis(conditioned)) {
      return null;
    }
    lastStored = conditioned;
    return conditioned;
  }

  /** After a gap the first value must be stored, however close it is to the last. */
  void forgetLastValue() {
    lastStored = null;
  }

  /** The operand's value. NaN if it is not set or has no good value; its step is then left out. */
  private double number(Conditioning.@Nullable Operand operand) {
    if (operand == null || operand.variable() == null) {
      return operand == null ? Double.NaN : operand.constant();
    }
    Sample sample = image.current(operand.variable());
    return sample.value() == null || Status.isBad(sample.status())
        ? Double.NaN
        : operand.variable().type().toDouble(sample.value().bits());
  }

  private double numberOf(Sample sample) {
    return sample.value() == null ? Double.NaN : type.toDouble(sample.value().bits());
  }

  /**
   * The number as the variable's type holds it, so that a REAL 0.1 is not beyond a limit of 0.1.
   */
  private double comparable(double number) {
    return type == DataType.REAL ? (float) number : number;
  }

  private Sample with(Sample sample, double number, long marks) {
    return Double.isNaN(number)
        ? sample
        : new Sample(sample.time(), Value.of(type.nearest(number)), sample.status() | marks);
  }

  private Sample substituted(Sample sample) {
    return Status.isBad(sample.status())
        ? with(sample, number(settings.errorSubstitute()), Status.ALT_VAL)
        : sample;
  }

  private Sample limited(Sample sample) {
    if (settings.min() != null && numberOf(sample) < comparable(number(settings.min().bound()))) {
      return replaced(sample, settings.min());
    }
    return settings.max() != null && numberOf(sample) > comparable(number(settings.max().bound()))
        ? replaced(sample, settings.max())
        : sample;
  }

  private Sample replaced(Sample sample, Conditioning.Limit limit) {
    double substitute = number(limit.substitute());
    return with(
        sample, Double.isNaN(substitute) ? number(limit.bound()) : substitute, Status.ALT_VAL);
  }

  private Sample filtered(Sample sample, boolean snapshot) {
    double depth = settings.filter() == null ? Double.NaN : number(settings.filter().depth());
    if (filter == null
        || Double.isNaN(depth)
        || !Status.isGood(sample.status())
        || !Double.isFinite(numberOf(sample))) {
      return sample;
    }
    return with(
        sample,
        snapshot
            ? filter.last()
            : filter.next(
                numberOf(sample),
                (int) Math.max(0, Math.min(Conditioning.Filter.MAX_DEPTH, depth))),
        0);
  }

  private boolean passesHysteresis(Sample sample) {
    Conditioning.Hysteresis hysteresis = settings.hysteresis();
    if (hysteresis == null
        || lastStored == null
        || !Status.sameMeaning(lastStored.status(), sample.status())) {
      return true;
    }
    double last = numberOf(lastStored);
    double rise = numberOf(sample) - last;
    if (!Double.isFinite(rise) || rise == 0) {
      return !Objects.equals(lastStored.value(), sample.value());
    }
    double band =
        number(rise > 0 ? hysteresis.up() : hysteresis.down())
            * switch (hysteresis.base()) {
              case ABSOLUTE -> 1;
              case SPAN ->
                  (number(requireNonNull(settings.max()).bound())
                          - number(requireNonNull(settings.min()).bound()))
                      / 1000;
              case VALUE -> Math.abs(last) / 1000;
            };
    // A rise from 20.1 to 20.6 must count as 0.5, although both numbers are rounded.
    double larger = Math.max(Math.abs(last), Math.abs(numberOf(sample)));
    double rounding = type == DataType.REAL ? Math.ulp((float) larger) : 2 * Math.ulp(larger);
    return !(Math.abs(rise) + rounding < band);
  }
}
