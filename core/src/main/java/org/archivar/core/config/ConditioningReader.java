package org.archivar.core.config;

import static java.util.Objects.requireNonNullElse;
import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;

import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads the conditioning of one variable of an archive. */
record ConditioningReader(Fields fields, References references) {
  private static final Key<String> ABSOLUTE =
      operand("absolute", "Absolute", "Absolut", "The band in the variable's unit.");
  private static final Key<String> SPAN =
      operand(
          "span",
          "Per mille of the span",
          "Promille des Bereichs",
          "The band in per mille of max - min.");
  private static final Key<String> VALUE =
      operand("value", "Value", "Wert", "The band in per mille of the last stored value.");
  private static final Key<String> UP = operand("up", "Rising", "Steigend", "The band for a rise.");
  private static final Key<String> DOWN =
      operand("down", "Falling", "Fallend", "The band for a fall.");
  private static final Key<Fields> HYSTERESIS =
      Key.group(
          "hysteresis",
          KeyGroup.of(
              "hysteresis",
              "Keeps a value only if it differs enough from the last stored one.",
              ABSOLUTE,
              SPAN,
              VALUE,
              UP,
              DOWN),
          "Hysteresis",
          "Hysterese");

  private static final Key<String> ERROR_SUBSTITUTE =
      operand(
          "errorSubstitute",
          "Substitute on error",
          "Ersatzwert bei Fehler",
          "Replaces a bad value.");
  private static final Key<String> MIN = operand("min", "Minimum", "Minimum", "The lower limit.");
  private static final Key<String> MAX = operand("max", "Maximum", "Maximum", "The upper limit.");
  private static final Key<String> MIN_SUBSTITUTE =
      operand(
          "minSubstitute",
          "Substitute below",
          "Ersatzwert unterhalb",
          "Replaces a value below min; by default min does.");
  private static final Key<String> MAX_SUBSTITUTE =
      operand(
          "maxSubstitute",
          "Substitute above",
          "Ersatzwert oberhalb",
          "Replaces a value above max; by default max does.");
  private static final Key<Conditioning.Filter.Kind> FILTER =
      Key.of(
          "filter",
          Types.oneOf(Conditioning.Filter.Kind.class),
          "Filter",
          "Filter",
          "A filter over the last values. Needs depth.");
  private static final Key<String> DEPTH =
      operand(
          "depth",
          "Filter depth",
          "Filtertiefe",
          "How many values the filter takes, up to 10,000.");

  static final List<Key<?>> KEYS =
      List.of(
          ERROR_SUBSTITUTE, MIN, MAX, MIN_SUBSTITUTE, MAX_SUBSTITUTE, FILTER, DEPTH, HYSTERESIS);

  private static Key<String> operand(
      String name, String english, String german, String description) {
    return Key.of(
            name,
            Types.NUMBER_OR_STRING,
            english,
            german,
            description + " A number, or the name of a variable.")
        .with(NAMES_VARIABLE);
  }

  /** Returns null if the variable has no conditioning. */
  @Nullable Conditioning read(Variable variable) {
    Conditioning.Limit min = limit(MIN, MIN_SUBSTITUTE);
    Conditioning.Limit max = limit(MAX, MAX_SUBSTITUTE);
    Conditioning read =
        new Conditioning(
            operandOf(fields, ERROR_SUBSTITUTE),
            min,
            max,
            filter(),
            hysteresis(min != null && max != null));
    if (min != null
        && max != null
        && min.bound().variable() == null
        && max.bound().variable() == null
        && min.bound().constant() > max.bound().constant()) {
      fields.fault(MAX, "is below min");
    }
    if (!variable.type().isNumber()) {
      String why =
          "needs a number, but " + Refusal.quote(variable.name()) + " is a " + variable.type();
      if (variable.type() != DataType.BOOL) {
        fields.refuse(why, ERROR_SUBSTITUTE);
      }
      fields.refuse(why, MIN, MAX, FILTER, HYSTERESIS);
    }
    return read.equals(Conditioning.NONE) ? null : read;
  }

  private Conditioning.@Nullable Operand operandOf(Fields in, Key<String> key) {
    return in.find(
            key,
            text ->
                ValueText.isDecimal(text)
                    ? new Conditioning.Operand(Types.finite(text), null)
                    : new Conditioning.Operand(0, references.numeric(text)))
        .orElse(null);
  }

  private Conditioning.@Nullable Limit limit(Key<String> boundKey, Key<String> substituteKey) {
    Conditioning.Operand bound = operandOf(fields, boundKey);
    Conditioning.Operand substitute = operandOf(fields, substituteKey);
    if (substitute != null) {
      fields.require(boundKey);
    }
    return bound == null
        ? null
        : new Conditioning.Limit(bound, requireNonNullElse(substitute, bound));
  }

  private Conditioning.@Nullable Filter filter() {
    Conditioning.Filter.Kind kind = fields.get(FILTER);
    Conditioning.Operand depth = operandOf(fields, DEPTH);
    if (!fields.given(FILTER, DEPTH).isEmpty()) {
      fields.require(FILTER, DEPTH);
    }
    int least = kind == Conditioning.Filter.Kind.SMOOTH ? 0 : 1;
    if (depth != null
        && depth.variable() == null
        && (depth.constant() % 1 != 0
            || depth.constant() < least
            || depth.constant() > Conditioning.Filter.MAX_DEPTH)) {
      fields.fault(
          DEPTH, "is not a whole number from " + least + " to " + Conditioning.Filter.MAX_DEPTH);
    }
    return depth == null ? null : new Conditioning.Filter(kind, depth);
  }

  private Conditioning.@Nullable Hysteresis hysteresis(boolean hasSpan) {
    if (!fields.has(HYSTERESIS)) {
      return null;
    }
    Fields bands = fields.get(HYSTERESIS);
    List<Conditioning.Hysteresis.Base> bases =
        Stream.of(Conditioning.Hysteresis.Base.values())
            .filter(base -> bands.has(keyOf(base)))
            .toList();
    Conditioning.Hysteresis.Base base =
        bases.isEmpty() ? Conditioning.Hysteresis.Base.ABSOLUTE : bases.get(0);
    Conditioning.Operand both = band(bands, keyOf(base), new Conditioning.Operand(0, null));
    if (bases.size() > 1 || (bases.isEmpty() && bands.given(UP, DOWN).isEmpty())) {
      fields.fault(HYSTERESIS, "needs one of absolute, span and value, or else up or down");
    } else if (base == Conditioning.Hysteresis.Base.SPAN && !hasSpan) {
      bands.fault(SPAN, "is per mille of max - min, so the variable needs both");
    }
    Conditioning.Hysteresis read =
        new Conditioning.Hysteresis(base, band(bands, UP, both), band(bands, DOWN, both));
    bands.refuseRest();
    return read;
  }

  private static Key<String> keyOf(Conditioning.Hysteresis.Base base) {
    return switch (base) {
      case ABSOLUTE -> ABSOLUTE;
      case SPAN -> SPAN;
      case VALUE -> VALUE;
    };
  }

  private Conditioning.Operand band(Fields bands, Key<String> key, Conditioning.Operand otherwise) {
    Conditioning.Operand band = requireNonNullElse(operandOf(bands, key), otherwise);
    if (band.constant() < 0) {
      bands.refuse("is negative", key);
    }
    return band;
  }
}
