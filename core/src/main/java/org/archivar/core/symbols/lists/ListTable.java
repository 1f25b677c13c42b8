package org.archivar.core.symbols.lists;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.Refusal;

/** The rows of a list as a reader finds them, whatever the format. */
final class ListTable {
  private static final int MAX_ROWS = 500_000;

  final List<ListRow> rows = new ArrayList<>();
  final Set<String> ignoredColumns = new LinkedHashSet<>();

  /** The decimal mark that the format suggests, where the numbers do not show it. */
  final Decimals.Mark usualMark;

  ListTable(Decimals.Mark usualMark) {
    this.usualMark = usualMark;
  }

  /** The place of each known column among the names. */
  Map<ListColumn, Integer> columns(String place, List<String> names) {
    Map<ListColumn, Integer> columns = new EnumMap<>(ListColumn.class);
    for (int i = 0; i < names.size(); i++) {
      ListColumn column = ListColumn.named(names.get(i));
      if (column == null) {
        if (!names.get(i).isBlank()) {
          ignoredColumns.add(names.get(i));
        }
      } else if (columns.put(column, i) != null) {
        throw Refusal.invalid(place + ": the column " + column + " stands twice");
      }
    }
    if (!columns.containsKey(ListColumn.KANALNAME)) {
      throw Refusal.invalid(place + ": the column KANALNAME, with the variable's name, is missing");
    }
    return columns;
  }

  void add(String place, Map<ListColumn, Integer> columns, List<String> values) {
    Map<ListColumn, String> cells = new EnumMap<>(ListColumn.class);
    columns.forEach(
        (column, index) -> {
          if (index < values.size()) {
            cells.put(column, values.get(index));
          }
        });
    if (cells.values().stream().allMatch(String::isEmpty)) {
      return;
    }
    if (rows.size() == MAX_ROWS) {
      throw new Refusal(Refusal.Reason.TOO_LARGE, "a list may have at most " + MAX_ROWS + " rows");
    }
    rows.add(new ListRow(place, cells));
  }
}
