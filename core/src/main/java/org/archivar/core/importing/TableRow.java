package org.archivar.core.importing;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;

/** The cells of one row. A table may reuse one instance for all its rows. */
final class TableRow {
  static final int MAX_CELLS = 100_000;

  /** How a cell was written. */
  enum Kind {
    BARE,
    QUOTED,
    /** A spreadsheet's number, which has a decimal point whatever its users see. */
    NUMBER
  }

  private final String prefix;
  private String[] cells = new String[16];
  private Kind[] kinds = new Kind[16];
  private int size;
  private long line;

  /** The prefix goes before the line's number in messages. */
  TableRow(String prefix) {
    this.prefix = prefix;
  }

  void begin(long number) {
    line = number;
    size = 0;
  }

  void add(String cell, Kind kind) {
    if (size == MAX_CELLS) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE, place() + " has more than " + MAX_CELLS + " columns");
    }
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, size * 2);
      kinds = Arrays.copyOf(kinds, size * 2);
    }
    cells[size] = cell;
    kinds[size++] = kind;
  }

  /** A sheet does not store the empty cells at the end of a row. */
  boolean isFromSheet() {
    return !prefix.isEmpty();
  }

  int size() {
    return size;
  }

  long line() {
    return line;
  }

  /** The cell as it stands; empty for a column that the row does not have. */
  String raw(int column) {
    return column >= 0 && column < size ? cells[column] : "";
  }

  String text(int column) {
    return CsvCells.unpadded(raw(column));
  }

  Kind kind(int column) {
    return column >= 0 && column < size ? kinds[column] : Kind.BARE;
  }

  Stream<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text);
  }

  boolean isEmptyFrom(int column) {
    for (int i = column; i < size; i++) {
      if (!text(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  void requireNoExportWarning() {
    if (raw(0).startsWith("INCOMPLETE:") && isEmptyFrom(1)) {
      throw Refusal.invalid(
          place()
              + " says that the export was cut short: "
              + Refusal.quote(raw(0))
              + "; export again, or remove this line to import the rest");
    }
  }

  String place() {
    return prefix + "line " + line;
  }
}
