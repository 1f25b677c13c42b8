package org.archivar.core.sample;

import org.jspecify.annotations.Nullable;

/**
 * The history of one variable while it had one type. The unit only describes the series, and is not
 * part of its identity.
 *
 * <p>A variable can have further series, such as figures and corrections. The name of such a series
 * is the variable's name, a control character and a suffix. No variable can have such a name.
 */
public record Series(String name, DataType type, String unit) implements Comparable<Series> {
  /** The aspect that holds what an aggregation archive knows of each interval. */
  public static final String DIGEST = "#digest";

  /** The aspect that holds annotations. */
  public static final String NOTE = "#note";

  private static final char ASPECT = 2;
  private static final char REVISION = 1;

  /** The name of the variable that this series belongs to. */
  public String variable() {
    int aspect = name.indexOf(ASPECT);
    int end = aspect >= 0 ? aspect : name.indexOf(REVISION);
    return end < 0 ? name : name.substring(0, end);
  }

  /**
   * What the series holds: the figures of the named function, {@link #DIGEST} or {@link #NOTE}. It
   * is null for the variable's own samples.
   */
  public @Nullable String aspect() {
    int at = name.indexOf(ASPECT);
    return at < 0 ? null : name.substring(at + 1);
  }

  public static boolean isHidden(String aspect) {
    return aspect.startsWith("#");
  }

  public Series about(String aspect, DataType itsType) {
    return new Series(name + ASPECT + aspect, itsType, unit);
  }

  /** The same series under another name of its variable. */
  public Series of(String variable) {
    return new Series(variable + name.substring(variable().length()), type, unit);
  }

  /** The series of the samples that corrections have put into this series. */
  public Series putIn() {
    return new Series(name + REVISION + "+" + type, type, unit);
  }

  /** The series of the edits that corrections have made to this series. */
  public Series edits() {
    return new Series(name + REVISION + "-" + type, DataType.LINT, unit);
  }

  /**
   * For a series of {@link #putIn} or {@link #edits}, returns the corrected series; otherwise null.
   */
  public @Nullable Series revisedOne() {
    int at = name.indexOf(REVISION);
    return at < 0
        ? null
        : new Series(name.substring(0, at), DataType.valueOf(name.substring(at + 2)), unit);
  }

  /** The name of the series as users see it. */
  public String label() {
    Series revised = revisedOne();
    return revised != null
        ? revised.label() + (equals(revised.putIn()) ? " (put in)" : " (edits)")
        : aspect() == null ? name : variable() + " (" + aspect() + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series && type == series.type && name.equals(series.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 31 + type.code();
  }

  @Override
  public int compareTo(Series other) {
    int byName = name.compareTo(other.name);
    return byName != 0 ? byName : Integer.compare(type.code(), other.type.code());
  }
}
