package org.archivar.core.model;

import org.jspecify.annotations.Nullable;

/** What is done to one variable's samples on their way into an archive, in this order. */
public record Conditioning(
    @Nullable Operand errorSubstitute,
    @Nullable Limit min,
    @Nullable Limit max,
    @Nullable Filter filter,
    @Nullable Hysteresis hysteresis) {
  public static final Conditioning NONE = new Conditioning(null, null, null, null, null);

  public Conditioning withHysteresis(@Nullable Hysteresis other) {
    return new Conditioning(errorSubstitute, min, max, filter, other);
  }

  /** A number: the value of a variable if there is one, else the constant. */
  public record Operand(double constant, @Nullable Variable variable) {}

  /** A bound, and what replaces a value beyond it. */
  public record Limit(Operand bound, Operand substitute) {}

  /** Replaces a value by a figure of the last good values. */
  public record Filter(Kind kind, Operand depth) {
    public static final int MAX_DEPTH = 10_000;

    /** The figure that a filter computes. */
    public enum Kind {
      MEAN,
      MIN,
      MAX,
      SMOOTH
    }
  }

  /** How far a value must be from the last stored one, upwards and downwards. */
  public record Hysteresis(Base base, Operand up, Operand down) {
    /** What the bands are: a distance, or per mille of max - min or of the last stored value. */
    public enum Base {
      ABSOLUTE,
      SPAN,
      VALUE
    }
  }
}
