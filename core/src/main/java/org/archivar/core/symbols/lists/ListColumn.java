package org.archivar.core.symbols.lists;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/** The columns of a list, under their names in files. All but the last two are zenon's. */
enum ListColumn {
  KANALNAME(128, "name"),
  KANAL_R(128, null),
  KANAL_D(1, null),
  DATENART(3, "type"),
  TAGNR(128, "identification"),
  EINHEIT(11, "unit"),
  SIGMIN(16, "scale/rawMin"),
  SIGMAX(16, "scale/rawMax"),
  ANZMIN(16, "scale/min"),
  ANZMAX(16, "scale/max"),
  HYST_PLUS(16, "hysteresis/up"),
  HYST_MINUS(16, "hysteresis/down"),
  ERSATZWERT(16, "substitute"),
  PRIOR(1, "priority"),
  CONNECTION(32, "connection"),
  ADDRESS(128, "address");

  private static final List<String> PRIORITIES = List.of("normal", "high", "higher", "highest");
  private static final Map<String, ListColumn> BY_NAME =
      Stream.of(values()).collect(Collectors.toMap(ListColumn::name, column -> column));

  /** The column's width in a dBase file, unless a value needs more. */
  final int width;

  /** The column's path in a variable of the configuration; null for a command. */
  private final @Nullable String path;

  ListColumn(int width, @Nullable String path) {
    this.width = width;
    this.path = path;
  }

  static @Nullable ListColumn named(String name) {
    return BY_NAME.get(name.strip().replaceAll("[ -]", "_").toUpperCase(Locale.ROOT));
  }

  /** The variable's key that the column is, or is a part of. */
  String key() {
    return requireNonNull(path).replaceFirst("/.*", "");
  }

  /** The key within {@link #key}. */
  String part() {
    return requireNonNull(path).replaceFirst(".*/", "");
  }

  boolean isDecimal() {
    return path != null && path.contains("/");
  }

  /** What an export shows of the variable. */
  String cell(JsonNode variable) {
    String text = path == null ? "" : variable.at("/" + path).asText();
    if (text.isEmpty()) {
      return text;
    }
    return switch (this) {
      case DATENART -> Integer.toString(DataType.valueOf(text).code());
      case PRIOR -> Integer.toString(PRIORITIES.indexOf(text));
      default -> text;
    };
  }

  /** Finds a type by its code or its name. */
  static DataType type(String cell) {
    return Stream.of(DataType.values())
        .filter(type -> type.name().equalsIgnoreCase(cell) || isNumber(cell, type.code()))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    Refusal.quote(cell)
                        + " is not a type; use a name or code of "
                        + Stream.of(DataType.values())
                            .map(type -> type + " " + type.code())
                            .collect(Collectors.joining(", "))));
  }

  /** The normal priority is written as an empty cell. */
  static String priority(String cell) {
    for (int code = 0; code < PRIORITIES.size(); code++) {
      if (cell.isEmpty() || PRIORITIES.get(code).equalsIgnoreCase(cell) || isNumber(cell, code)) {
        return code == 0 ? "" : PRIORITIES.get(code);
      }
    }
    throw Refusal.invalid(
        Refusal.quote(cell) + " is not 0 (normal), 1 (high), 2 (higher) or 3 (highest)");
  }

  private static boolean isNumber(String cell, int number) {
    return cell.startsWith(Integer.toString(number)) && cell.matches(number + "([.,]0+)?");
  }
}
