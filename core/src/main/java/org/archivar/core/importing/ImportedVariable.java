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
final class ImportedVariable {
  private static final Map<String, Long> BOOLEAN_WORDS =
      Map.of(
          "true", 1L, "false", 0L, "wahr", 1L, "falsch", 0L, "yes", 1L, "no", 0L, "on", 1L, "off",
          0L);

  /** What the configuration knows of the variable. */
  enum State {
    RECORDED,
    NOT_IN_ARCHIVE,
    NEW
  }

  final int key;
  final Series series;
  final State state;
  final NumberParser numbers;
  long samples;

  private final boolean typeIsGuessed;
  private final long minWhole;
  private final long maxWhole;
  private long numberCells;
  private long textCells;
  private boolean leadingZeros;

  ImportedVariable(
      int key, Series series, State state, boolean typeIsGuessed, boolean decimalComma) {
    this.key = key;
    this.series = series;
    this.state = state;
    this.typeIsGuessed = typeIsGuessed;
    numbers = new NumberParser(decimalComma);
    boolean whole = series.type().isNumber() || series.type() == DataType.BOOL;
    minWhole = whole ? series.type().nearest(-0x1p62) : 1;
    maxWhole = whole ? series.type().nearest(0x1p62) : 0;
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

  /**
   * Refuses a value of another type that would be rounded. Only REAL and LREAL would round
   * silently.
   */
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

  /**
   * Whether a new variable should be a STRING. A few words among numbers count as bad cells
   * instead.
   */
  boolean isBetterAsText() {
    return typeIsGuessed && (leadingZeros || textCells > numberCells);
  }

  boolean showsDecimalMark() {
    return typeIsGuessed ? !isBetterAsText() : !isText();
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
    Long truth =
        series.type() == DataType.BOOL ? BOOLEAN_WORDS.get(cell.toLowerCase(Locale.ROOT)) : null;
    return truth != null ? truth : numbers.bits(series.type(), minWhole, maxWhole);
  }
}
