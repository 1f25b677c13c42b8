package org.archivar.benchmarks.engines;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.DataSet;

/**
 * How a SQL engine holds the samples in its table {@code samples}, and the queries that follow from
 * it.
 */
public enum SqlLayout {
  /** One row for each sample: variable, time, value, status. */
  LONG,
  /** One row for each tick: the time, then a value and a status for each variable. */
  WIDE;

  boolean canHold(DataSet set) {
    return this == LONG || set.ticksTogether();
  }

  String columns(
      DataSet set, String variableType, String timeType, String valueType, String statusType) {
    return this == LONG
        ? "t %s, variable %s, v %s, s %s".formatted(timeType, variableType, valueType, statusType)
        : "t " + timeType + ", " + each(set, "v# " + valueType + ", s# " + statusType);
  }

  String read(int variable) {
    return this == LONG
        ? "select t, v, s from samples where variable = " + variable
        : "select t, v%d, s%d from samples".formatted(variable, variable);
  }

  /**
   * A query whose cells, read row by row, are the three figures of one variable after the other.
   */
  String summarize(DataSet set) {
    return this == LONG
        ? "select lo, hi, mean from (select variable, min(v)::double lo, max(v)::double hi, avg(v)"
            + " mean from samples group by variable) order by variable"
        : "select " + each(set, "min(v#)::double, max(v#)::double, avg(v#)") + " from samples";
  }

  /**
   * A query whose cells are a figure of the times, then in turns a sum of values and a figure of
   * their statuses.
   */
  String scan(DataSet set) {
    return "select avg(t::bigint), "
        + (this == LONG ? "sum(v::double), avg(s)" : each(set, "sum(v#::double), avg(s#)"))
        + " from samples";
  }

  static List<Engine.Figures> figures(List<Double> cells) {
    return IntStream.range(0, cells.size() / 3)
        .mapToObj(
            i -> new Engine.Figures(cells.get(3 * i), cells.get(3 * i + 1), cells.get(3 * i + 2)))
        .toList();
  }

  static double sum(List<Double> cells) {
    return IntStream.range(0, cells.size() / 2).mapToDouble(i -> cells.get(2 * i + 1)).sum();
  }

  private static String each(DataSet set, String template) {
    return IntStream.range(0, set.signals().size())
        .mapToObj(variable -> template.replace("#", Integer.toString(variable)))
        .collect(Collectors.joining(", "));
  }
}
