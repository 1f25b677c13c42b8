package org.archivar.core.importing;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Status;

/** Parses the status of a table's cell: names of bits, or zenon's status word. */
final class StatusParser {
  private static final Pattern BETWEEN_NAMES = Pattern.compile("[|,;+ ]+");
  private static final Map<String, Long> QUALITIES =
      Map.of(
          "GOOD",
          Status.SPONT,
          "OK",
          Status.SPONT,
          "UNCERTAIN",
          Status.SPONT | Status.UNCERTAIN,
          "BAD",
          Status.SPONT | Status.INVALID);

  private StatusParser() {}

  static long status(String cell) {
    String text = cell.toUpperCase(Locale.ROOT);
    if (Character.isDigit(text.charAt(0)) || text.charAt(0) == '-') {
      try {
        return text.startsWith("0X")
            ? Long.parseUnsignedLong(text.substring(2), 16)
            : text.startsWith("-")
                ? Long.parseLong(text)
                : Long.parseUnsignedLong(text.replaceFirst("[.,]0$", ""));
      } catch (NumberFormatException e) {
        throw Refusal.invalid(Refusal.quote(cell) + " is not a status word of 64 bits");
      }
    }
    return BETWEEN_NAMES
        .splitAsStream(text)
        .mapToLong(
            name ->
                !name.equals("UNCERTAIN") && QUALITIES.containsKey(name)
                    ? quality(name)
                    : Status.bit(name))
        .reduce((one, other) -> one | other)
        .orElseGet(() -> Status.bit(cell));
  }

  /** Only words are accepted, because systems number their qualities in opposite ways. */
  static long quality(String cell) {
    Long status = QUALITIES.get(cell.toUpperCase(Locale.ROOT));
    if (status == null) {
      throw Refusal.invalid(
          Refusal.quote(cell)
              + " is not good, uncertain or bad; name the column in the option ignore to import"
              + " without it");
    }
    return status;
  }
}
