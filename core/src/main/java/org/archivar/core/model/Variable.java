package org.archivar.core.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A variable: in a PLC if it has a source, else internal.
 *
 * @param type the type that it is recorded in: LREAL if it is scaled
 * @param formerNames names whose history is this variable's
 * @param substitute what fills a gap where there is no last valid value
 * @param states what its values mean, such as "closed"
 * @param counterMax where it wraps to 0 if it is a counter; 0 for nowhere
 * @param hysteresis for the archives that record its changes and set no hysteresis of their own
 */
public record Variable(
    String name,
    DataType type,
    String unit,
    @Nullable Source source,
    List<String> formerNames,
    @Nullable Value substitute,
    Map<Value, String> states,
    Connection.Priority priority,
    Conditioning.@Nullable Hysteresis hysteresis,
    @Nullable SimulatedSignal simulation,
    double counterMax) {
  public static final int MAX_NAME = 128;
  public static final int MAX_ADDRESS = 1024;

  /** A variable's PLC, its address there, and the type of its raw values. */
  public record Source(String connection, String address, DataType type, @Nullable Scale scale) {}

  /** The variable's name, followed by its former names. */
  public List<String> allNames() {
    return formerNames.isEmpty()
        ? List.of(name)
        : Stream.concat(Stream.of(name), formerNames.stream()).toList();
  }

  public Series series() {
    return new Series(name, type, unit);
  }

  /** Whether both variables give the same samples, whatever texts describe them. */
  public boolean recordsLike(Variable other) {
    return series().equals(other.series())
        && unit.equals(other.unit)
        && Objects.equals(source, other.source);
  }

  public Value parse(String text) {
    try {
      return ValueText.parse(type, text);
    } catch (Refusal refusal) {
      throw refusal.at("variable " + Refusal.quote(name));
    }
  }

  /** Converts a raw sample from the PLC to engineering units. */
  public Sample fromPlc(Sample raw) {
    return source == null || source.scale() == null || raw.value() == null
        ? raw
        : new Sample(
            raw.time(),
            Value.of(
                type.nearest(source.scale().apply(source.type().toDouble(raw.value().bits())))),
            raw.status());
  }

  /** Converts a value in engineering units to a raw value. It must lie in the scale's range. */
  public Value toPlc(Value value) {
    if (source == null || source.scale() == null) {
      return value;
    }
    Scale scale = source.scale();
    double number = type.toDouble(value.bits());
    if (!(number >= Math.min(scale.min(), scale.max())
        && number <= Math.max(scale.min(), scale.max()))) {
      throw Refusal.invalid(
          "variable "
              + Refusal.quote(name)
              + ": "
              + number
              + " is outside its scale of "
              + scale.min()
              + " to "
              + scale.max());
    }
    return Value.of(source.type().nearest(scale.inverse().apply(number)));
  }

  /** Whether the text is a valid name. The rule also holds for connections and saved things. */
  public static boolean isName(String text) {
    return !text.isBlank()
        && text.codePointCount(0, text.length()) <= MAX_NAME
        && text.chars().noneMatch(Character::isISOControl);
  }
}
