package org.archivar.core.config;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads the conditioning of one variable of an archive. */
record ConditioningReader(Fields fields, References references) {
  @Nullable Conditioning read(Variable variable) {
    Conditioning.Limit min = limit("min");
    Conditioning.Limit max = limit("max");
    Conditioning read =
        new Conditioning(
            operand(fields, "errorSubstitute"),
            min,
            max,
            filter(),
            hysteresis(min != null && max != null));
    if (min != null
        && max != null
        && min.bound().variable() == null
        && max.bound().variable() == null
        && min.bound().constant() > max.bound().constant()) {
      fields.fault("max", "is below min");
    }
    for (String key : List.of("errorSubstitute", "min", "max", "filter", "hysteresis")) {
      if (fields.has(key)
          && !variable.type().isNumber()
          && !(variable.type() == DataType.BOOL && key.equals("errorSubstitute"))) {
        fields.fault(
            key,
            "needs a number, but " + Refusal.quote(variable.name()) + " is a " + variable.type());
      }
    }
    return read.equals(new Conditioning(null, null, null, null, null)) ? null : read;
  }

  private Conditioning.@Nullable Operand operand(Fields in, String key) {
    return in.parsed(
            key,
            text ->
                ValueText.isDecimal(text)
                    ? new Conditioning.Operand(Fields.finite(text), null)
                    : new Conditioning.Operand(0, references.numeric(text)))
        .orElse(null);
  }

  private Conditioning.@Nullable Limit limit(String key) {
    Conditioning.Operand bound = operand(fields, key);
    Conditioning.Operand substitute = operand(fields, key + "Substitute");
    if (substitute != null) {
      fields.require(key);
    }
    return bound == null
        ? null
        : new Conditioning.Limit(bound, requireNonNullElse(substitute, bound));
  }

  private Conditioning.@Nullable Filter filter() {
    Conditioning.Filter.Kind kind = fields.choice("filter", Conditioning.Filter.Kind.class);
    Conditioning.Operand depth = operand(fields, "depth");
    if (fields.has("filter") || fields.has("depth")) {
      fields.require("filter", "depth");
    }
    int least = kind == Conditioning.Filter.Kind.SMOOTH ? 0 : 1;
    if (depth != null
        && depth.variable() == null
        && (depth.constant() % 1 != 0
            || depth.constant() < least
            || depth.constant() > Conditioning.Filter.MAX_DEPTH)) {
      fields.fault(
          "depth", "is not a whole number from " + least + " to " + Conditioning.Filter.MAX_DEPTH);
    }
    return depth == null ? null : new Conditioning.Filter(kind, depth);
  }

  private Conditioning.@Nullable Hysteresis hysteresis(boolean hasSpan) {
    if (!fields.has("hysteresis")) {
      return null;
    }
    Fields bands = fields.object("hysteresis");
    List<Conditioning.Hysteresis.Base> bases =
        Stream.of(Conditioning.Hysteresis.Base.values())
            .filter(base -> bands.has(Fields.label(base)))
            .toList();
    Conditioning.Hysteresis.Base base =
        bases.isEmpty() ? Conditioning.Hysteresis.Base.ABSOLUTE : bases.get(0);
    Conditioning.Operand both = band(bands, Fields.label(base), new Conditioning.Operand(0, null));
    if (bases.size() > 1
        || Stream.of("absolute", "span", "value", "up", "down").noneMatch(bands::has)) {
      fields.fault("hysteresis", "needs one of absolute, span and value, or else up or down");
    } else if (base == Conditioning.Hysteresis.Base.SPAN && !hasSpan) {
      bands.fault("span", "is per mille of max - min, so the variable needs both");
    }
    Conditioning.Hysteresis read =
        new Conditioning.Hysteresis(base, band(bands, "up", both), band(bands, "down", both));
    bands.refuseRest();
    return read;
  }

  private Conditioning.Operand band(Fields bands, String key, Conditioning.Operand otherwise) {
    Conditioning.Operand band = requireNonNullElse(operand(bands, key), otherwise);
    if (bands.has(key) && band.constant() < 0) {
      bands.fault(key, "is negative");
    }
    return band;
  }
}
