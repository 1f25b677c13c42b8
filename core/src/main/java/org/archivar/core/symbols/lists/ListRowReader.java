package org.archivar.core.symbols.lists;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Writes a row's cells into a variable. An empty cell removes the setting. A cell that says what
 * the variable says already leaves it as it was typed, so that an export comes back without a
 * change.
 */
record ListRowReader(ListRow row, Decimals decimals, ObjectNode variable) {
  private static final List<ListColumn> SCALE =
      List.of(ListColumn.SIGMIN, ListColumn.SIGMAX, ListColumn.ANZMIN, ListColumn.ANZMAX);
  private static final List<ListColumn> HYSTERESIS =
      List.of(ListColumn.HYST_PLUS, ListColumn.HYST_MINUS);

  void apply(@Nullable String connection) {
    boolean isNew = !variable.has("type");
    if (isNew && row.text(ListColumn.DATENART).isBlank()) {
      throw Refusal.invalid(
          "the new variable "
              + Refusal.quote(row.text(ListColumn.KANALNAME))
              + " needs its type in DATENART");
    }
    set(
        ListColumn.DATENART,
        cell ->
            cell.isBlank() ? variable.path("type").asText() : ListColumn.type(cell.strip()).name());
    Stream.of(ListColumn.TAGNR, ListColumn.EINHEIT, ListColumn.CONNECTION, ListColumn.ADDRESS)
        .forEach(column -> set(column, cell -> cell));
    set(ListColumn.PRIOR, cell -> ListColumn.priority(cell.strip()));
    set(ListColumn.ERSATZWERT, this::substitute);
    // zenon fills these columns for every variable, with values that stand for "none".
    group(
        SCALE,
        ends ->
            isZero(ends)
                || (Decimals.same(ends.get(0), ends.get(2))
                    && Decimals.same(ends.get(1), ends.get(3))));
    group(HYSTERESIS, ListRowReader::isZero);
    if (isNew && connection != null && !variable.has("connection")) {
      variable.put("connection", connection).putIfAbsent("address", variable.get("name"));
    }
  }

  private void set(ListColumn column, UnaryOperator<String> reader) {
    if (row.cells().containsKey(column) && !row.text(column).equals(column.cell(variable))) {
      String value = read(column, reader);
      if (value.isEmpty()) {
        variable.remove(column.key());
      } else {
        variable.put(column.key(), value);
      }
    }
  }

  private String read(ListColumn column, UnaryOperator<String> reader) {
    try {
      return reader.apply(row.text(column));
    } catch (Refusal refusal) {
      throw refusal.at(column.name());
    }
  }

  private String substitute(String cell) {
    DataType type = DataType.valueOf(variable.path("type").asText());
    if (type.isText()) {
      return cell;
    }
    String value =
        ValueText.isDecimal(cell.strip().replace(',', '.')) ? decimals.read(cell) : cell.strip();
    String present = ListColumn.ERSATZWERT.cell(variable);
    return Decimals.same(value, present) ? present : value;
  }

  /** Columns that make up one setting together. */
  private void group(List<ListColumn> columns, Predicate<List<String>> meansNone) {
    List<String> numbers = columns.stream().map(this::number).toList();
    if (numbers.equals(columns.stream().map(column -> column.cell(variable)).toList())) {
      return;
    }
    String key = columns.get(0).key();
    if (meansNone.test(numbers)) {
      variable.remove(key);
      return;
    }
    ObjectNode setting = variable.putObject(key);
    for (int i = 0; i < columns.size(); i++) {
      if (!numbers.get(i).isEmpty()) {
        setting.put(columns.get(i).part(), numbers.get(i));
      } else if (columns.equals(SCALE)) {
        throw Refusal.invalid(
            columns.get(i) + " is empty; a scale needs all of SIGMIN, SIGMAX, ANZMIN and ANZMAX");
      }
    }
  }

  private String number(ListColumn column) {
    String present = column.cell(variable);
    if (!row.cells().containsKey(column)) {
      return present;
    }
    String number = read(column, cell -> cell.isBlank() ? "" : decimals.read(cell));
    return Decimals.same(number, present) ? present : number;
  }

  private static boolean isZero(List<String> numbers) {
    return numbers.stream().allMatch(number -> number.isEmpty() || Decimals.same(number, "0"));
  }
}
