package org.archivar.core.importing;

import java.util.Map;
import java.util.Set;

/**
 * The conventions of a file that only all its rows can show. A pass assumes one dialect and finds
 * one. Its result counts only if the two agree.
 *
 * @param texts the new variables that hold text
 * @param turns where the rows of a repeated hour switch from one occurrence to the other
 */
record FileDialect(
    boolean decimalComma,
    boolean monthFirst,
    Set<String> texts,
    Map<LocalTimeResolver.RepeatedHour, LocalTimeResolver.Turn> turns) {
  static FileDialect presumed(ImportOptions options) {
    return new FileDialect(
        "comma".equals(options.decimal()), "mdy".equals(options.dateOrder()), Set.of(), Map.of());
  }
}
