package org.archivar.core.export.formats;

import java.util.List;

/** The numbers that zenon's files have for four functions. Any other function goes by its name. */
final class ZenonFunctionNumbers {
  private static final List<String> NUMBERED = List.of("sum", "avg", "min", "max");

  private ZenonFunctionNumbers() {}

  /** Returns an empty text if the function has no number. */
  static String number(String function) {
    return NUMBERED.contains(function) ? Integer.toString(NUMBERED.indexOf(function) + 1) : "";
  }

  static String name(String code) {
    return code.equals("0")
        ? ""
        : code.matches("[1-4]") ? NUMBERED.get(Integer.parseInt(code) - 1) : code;
  }
}
