package org.archivar.core.sample;

import org.jspecify.annotations.Nullable;

/**
 * The history of one variable while it had one type. The unit describes it and is no part of its
 * identity.
 */
public record Series(String name, DataType type, String unit) implements Comparable<Series> {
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
