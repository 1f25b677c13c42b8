package org.archivar.core.importing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.ValueText;

/** A variable that the file has samples of. */
final class Target {
  private static final Map<String, Long> TRUTHS =
      Map.of(
          "true", 1L, "false", 0L, "wahr", 1L, "falsch", 0L, "yes", 1L, "no", 0L, "on", 1L, "off",
          0L);

  /** What the configuration knows of it. */
  enum State {
    RECORDED,
    NOT_IN_ARCHIVE,
    NEW
  }

  final int key;
  final Series series;
  final State state;
  final NumberText numbers;
  long samples;

  private final boolean typeIsGuessed;
  private final long least;
  private final long most;
  private long numberCells;
  private long textCells;
  private boolean leadingZeros;

  Target(int key, Series series, State state, boolean typeIsGuessed, boolean decimalComma) {
    this.key = key;
    this.series = series;
    this.state = state;
    this.typeIsGuessed = typeIsGuessed;
    numbers = new NumberText(decimalComma);
    boolean whole = series.type().isNumber() || series.type() == DataType.BOOL;
    least = whole ? series.type().nearest(-0x1p62) : 1;
    most = whole ? series.type().nearest(0x1p62) : 0;
  }

  void requireUnit(String unit) {
    if (!unit.isEmpty() && !series.unit().isEmpty() && !unit.equals(series.unit())) {
      throw Refusal.invalid(
          "the variable's unit is "
              + Refusal.quote(series.unit())
              + ", not "
              + Refusal.quote(unit)
              + "; name the unit's column in the option ignore to import the values as they are");
    }
  }

  /** For a value that was recorded in another type. Only these two would round it. */
  void requireHolds(DataType recorded, String value) {
    DataType type = series.type();
    if (recorded != type
        && (type == DataType.REAL || type == DataType.LREAL)
        && ValueText.isDecimal(value)
        && new BigDecimal(ValueText.format(type, ValueText.parse(type, value)))
                .compareTo(new BigDecimal(value))
            != 0) {
      throw Refusal.invalid(
          "a value of "
              + Refusal.quote(series.name())
              + " has more digits than a "
              + type
              + " holds; configure the variable as "
              + recorded
              + " first");
    }
  }

  boolean isText() {
    return series.type().isText();
  }

  /** Whether its cells are better kept as text. A few words among numbers are bad cells instead. */
  boolean turnsOutText() {
    return typeIsGuessed && (leadingZeros || textCells > numberCells);
  }

  boolean speaksOfDecimals() {
    return typeIsGuessed ? !turnsOutText() : !isText();
  }

  private void scan(String cell, boolean exact) {
    if (numbers.scan(cell, exact)) {
      numberCells++;
      leadingZeros |=
          typeIsGuessed
              && cell.length() > 1
              && cell.charAt(0) == '0'
              && cell.chars().allMatch(Character::isDigit);
    } else {
      textCells++;
    }
  }

  String text(String cell, boolean exact) {
    if (typeIsGuessed) {
      scan(CsvCells.unpadded(cell), exact);
    }
    return requireNonNull(ValueText.parse(series.type(), cell).text());
  }

  long bits(String cell, boolean exact) {
    scan(cell, exact);
    if (typeIsGuessed && numbers.isTooLongForLreal()) {
      throw Refusal.invalid(
          Refusal.quote(cell)
              + " has more digits than an LREAL holds; configure the variable as LINT, ULINT or"
              + " STRING first");
    }
    Long truth = series.type() == DataType.BOOL ? TRUTHS.get(cell.toLowerCase(Locale.ROOT)) : null;
    return truth != null ? truth : numbers.bits(series.type(), least, most);
  }
}
