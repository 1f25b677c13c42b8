package org.archivar.core.export;

import java.util.EnumMap;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.jspecify.annotations.Nullable;

/** The options of an export, as they were typed. */
public record ExportOptions(Map<ExportOption, String> given) {
  public static final ExportOptions NONE = new ExportOptions(Map.of());

  public ExportOptions with(ExportOption option, @Nullable String text) {
    Map<ExportOption, String> next = new EnumMap<>(ExportOption.class);
    next.putAll(given);
    next.compute(option, (same, old) -> text);
    return new ExportOptions(next);
  }

  public ExportFormat format() {
    return ExportFormat.named(given.getOrDefault(ExportOption.FORMAT, "csv"));
  }

  public boolean has(ExportOption option) {
    return given.containsKey(option);
  }

  char separator() {
    String text =
        matching(
            ExportOption.SEPARATOR,
            "[,;|\t]|tab|comma|semicolon",
            "comma, semicolon, tab or |",
            decimalComma() ? ";" : ",");
    return switch (text) {
      case "tab" -> '\t';
      case "comma" -> ',';
      case "semicolon" -> ';';
      default -> text.charAt(0);
    };
  }

  boolean decimalComma() {
    return !matching(ExportOption.DECIMAL_COMMA, "true|false|", "true or false", "false")
        .equals("false");
  }

  /** Negative for as many as the value needs. */
  int decimals() {
    return Integer.parseInt(
        matching(ExportOption.DECIMALS, "\\d|1[0-7]", "a whole number from 0 to 17", "-1"));
  }

  boolean utf16() {
    return matching(ExportOption.ENCODING, "(?i)utf-?(8|16)", "utf-8 or utf-16", "").endsWith("16");
  }

  boolean wide() {
    return matching(ExportOption.LAYOUT, "long|wide", "long or wide", "long").equals("wide");
  }

  String columns(String otherwise) {
    return matching(
        ExportOption.COLUMNS,
        "(?!.*(.).*\\1)[VIWUSDZ]+",
        "some of the letters V, I, W, U, S, D and Z, each once",
        otherwise);
  }

  /** Whether the file is to have the name of its lot. */
  public boolean namesByLot() {
    return matching(ExportOption.NAME_FROM, "time|lot", "time or lot", "time").equals("lot");
  }

  /** Refuses what makes no sense, and what would have no effect. */
  public void check(Selection selection) {
    ExportFormat format = format();
    for (ExportOption option : given.keySet()) {
      if (!option.goesWithAnyFormat() && !format.takes(option)) {
        throw Refusal.invalid("the format " + format.label() + " has no option " + option.label());
      }
    }
    separator();
    decimalComma();
    decimals();
    utf16();
    namesByLot();
    if (!columns("DZ").matches("[DZ]+") && wide()) {
      throw Refusal.invalid(
          "columns: layout=wide has a column for each variable, and takes only D and Z");
    }
    if (wide() && "variable".equals(selection.text(Filter.SORT))) {
      throw Refusal.invalid(
          "layout=wide has a row for each time, and cannot be sorted by variable");
    }
    if (isRelative(selection)
        && (wide() || format == ExportFormat.ZENON || format == ExportFormat.DBF)) {
      throw Refusal.invalid(
          "relative needs columns for the lot and the offset, which zenon, dbf and layout=wide do"
              + " not have");
    }
    ExportName.check(this);
  }

  static boolean isRelative(Selection selection) {
    return selection.has(Filter.RELATIVE) && !"false".equals(selection.text(Filter.RELATIVE));
  }

  private String matching(ExportOption option, String pattern, String expected, String otherwise) {
    String text = given.get(option);
    if (text != null && (text.length() > 16 || !text.matches(pattern))) {
      throw Refusal.invalid(option.label() + ": " + Refusal.quote(text) + " is not " + expected);
    }
    return text == null ? otherwise : text;
  }
}
