package org.archivar.core.symbols.lists;

import java.util.Map;

/**
 * One variable of a list. A column that the file lacks has no cell, which differs from an empty
 * one.
 *
 * @param place such as "line 3"
 */
record ListRow(String place, Map<ListColumn, String> cells) {
  String text(ListColumn column) {
    return cells.getOrDefault(column, "");
  }
}
