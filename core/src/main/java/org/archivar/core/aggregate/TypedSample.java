package org.archivar.core.aggregate;

import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Value;

/** A sample or a figure, together with its data type. */
public record TypedSample(long time, DataType type, long bits, boolean absent, long status) {
  static TypedSample of(DataType type, Samples samples, int row) {
    return new TypedSample(
        samples.time(row),
        type.isText() ? DataType.LREAL : type,
        samples.bits(row),
        samples.isAbsent(row) || type.isText(),
        samples.status(row));
  }

  static TypedSample of(long time, double number, Quality quality) {
    return quality == Quality.BAD
        ? none(time)
        : new TypedSample(
            time, DataType.LREAL, Double.doubleToLongBits(number), false, quality.status());
  }

  static TypedSample none(long time) {
    return new TypedSample(time, DataType.LREAL, 0, true, Quality.BAD.status());
  }

  /** Returns NaN if there is no value. */
  double number() {
    return absent ? Double.NaN : type.toDouble(bits);
  }

  /** A sample without a number is bad, whatever its status says. */
  Quality quality() {
    return Double.isNaN(number()) ? Quality.BAD : Quality.of(status);
  }

  /** Compares the values. Integers of any size are compared exactly. */
  int compareValue(TypedSample other) {
    return type == other.type
        ? Long.compare(type.rank(bits), type.rank(other.bits))
        : Double.compare(number(), other.number());
  }

  double minus(TypedSample other) {
    boolean whole =
        type == other.type
            && type != DataType.REAL
            && type != DataType.LREAL
            && Math.abs(number() - other.number()) < 0x1p62;
    return whole ? (double) (bits - other.bits) : number() - other.number();
  }

  public TypedSample at(long stamp) {
    return new TypedSample(stamp, type, bits, absent, status);
  }

  TypedSample withStatus(long otherStatus) {
    return new TypedSample(time, type, bits, absent, otherStatus);
  }

  public Sample sample() {
    return new Sample(time, absent ? null : Value.of(bits), status);
  }
}
