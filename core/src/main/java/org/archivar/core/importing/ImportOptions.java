package org.archivar.core.importing;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. An option that is null or empty is found out from the file.
 *
 * @param timeColumns the column of the time, or the columns of the date and of the time of day
 * @param ignore the columns to leave out
 * @param variable the variable of a table that has only one column of values
 */
public record ImportOptions(
    @Nullable String zone,
    boolean create,
    boolean skipBad,
    @Nullable String lotColumn,
    List<String> timeColumns,
    List<String> ignore,
    @Nullable String variable,
    @Nullable String dateOrder,
    @Nullable String decimal,
    @Nullable String timeUnit,
    @Nullable String repeatedHour,
    @Nullable String encoding,
    @Nullable String sheet) {

  public ImportOptions {
    oneOf("dateOrder", dateOrder, "dmy", "mdy");
    oneOf("decimal", decimal, "point", "comma");
    oneOf("timeUnit", timeUnit, "seconds", "millis", "excel");
    oneOf("repeatedHour", repeatedHour, "first", "second");
    if (timeColumns.size() > 2) {
      throw Refusal.invalid("timeColumn names one column, or the date's and the time's");
    }
  }

  private static void oneOf(String option, @Nullable String value, String... choices) {
    if (value != null && !List.of(choices).contains(value)) {
      throw Refusal.invalid(
          option + " is " + String.join(" or ", choices) + ", not " + Refusal.quote(value));
    }
  }

  boolean describesATable() {
    return !timeColumns.isEmpty()
        || !List.of("unit").containsAll(ignore)
        || Stream.of(lotColumn, variable, dateOrder, decimal, timeUnit, repeatedHour, sheet)
            .anyMatch(Objects::nonNull);
  }
}
