package org.archivar.connector.nvl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.PlcNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Parses VAR_GLOBAL text. Anything that it does not understand makes it refuse the whole list,
 * since every later value would be read from the wrong place.
 */
final class DeclarationParser {
  private static final int DEFAULT_STRING_LENGTH = 80;
  private static final int MAX_NAME = 128;
  private static final int MAX_DIMENSIONS = 8;
  private static final Set<String> NANOSECOND_TYPES =
      Set.of("LTIME", "LDATE", "LDT", "LTOD", "LDATE_AND_TIME", "LTIME_OF_DAY");

  /** One index of an array, with the signs that stand before and after it in a name. */
  private record Dimension(String before, int low, int high, String after) {}

  private record Elementary(@Nullable PlcType type, int width) {}

  private final DeclarationTokens tokens;
  private final PacketLayout layout = new PacketLayout();

  private DeclarationParser(DeclarationTokens tokens) {
    this.tokens = tokens;
  }

  static PacketLayout read(String text) throws InvalidDataException {
    DeclarationParser declarations = new DeclarationParser(new DeclarationTokens(text));
    do {
      declarations.section();
    } while (!declarations.tokens.peek().isEmpty());
    InvalidDataException.unless(
        !declarations.layout.elements().isEmpty(), "no variable is declared");
    return declarations.layout;
  }

  private void section() throws InvalidDataException {
    tokens.expect("VAR_GLOBAL");
    while (tokens.peek().matches("(?i)RETAIN|PERSISTENT")) {
      tokens.take();
    }
    if (tokens.skip("CONSTANT")) {
      throw tokens.fault("constants are not supported; keep only the variables that are sent");
    }
    while (!tokens.skip("END_VAR")) {
      if (!tokens.skip(";")) {
        declaration();
      }
    }
  }

  private void declaration() throws InvalidDataException {
    List<String> names = new ArrayList<>();
    do {
      if (tokens.peek().length() > MAX_NAME) {
        throw tokens.fault("a name has more than " + MAX_NAME + " characters");
      }
      names.add(tokens.name());
    } while (tokens.skip(","));
    if (tokens.skip("AT")) {
      tokens.skipTo(":");
    }
    tokens.expect(":");
    List<Dimension> dimensions = dimensions();
    Elementary elementary = elementary();
    if (tokens.skip(":=")) {
      tokens.skipTo(";");
    }
    tokens.expect(";");
    for (String name : names) {
      expand(name, dimensions, elementary);
    }
  }

  private List<Dimension> dimensions() throws InvalidDataException {
    List<Dimension> dimensions = new ArrayList<>();
    while (tokens.skip("ARRAY")) {
      tokens.expect("[");
      String before = "[";
      do {
        int low = tokens.number();
        tokens.expect("..");
        int high = tokens.number();
        if (high < low || dimensions.size() == MAX_DIMENSIONS) {
          throw tokens.fault(
              "an array needs rising bounds, and at most " + MAX_DIMENSIONS + " dimensions");
        }
        dimensions.add(new Dimension(before, low, high, tokens.peek().equals("]") ? "]" : ""));
        before = ",";
      } while (tokens.skip(","));
      tokens.expect("]");
      tokens.expect("OF");
    }
    return dimensions;
  }

  private Elementary elementary() throws InvalidDataException {
    String name = tokens.peek().toUpperCase(Locale.ROOT);
    if (NANOSECOND_TYPES.contains(name)) {
      tokens.take();
      return new Elementary(null, 8);
    }
    PlcType type =
        switch (name) {
          case "TIME_OF_DAY" -> PlcType.TOD;
          case "DATE_AND_TIME" -> PlcType.DT;
          default ->
              Stream.of(PlcType.values())
                  .filter(each -> each.name().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          tokens.unexpected(
                              "an elementary type (list a structure's members one by one, and give"
                                  + " an enum its base type)"));
        };
    tokens.take();
    return new Elementary(
        type,
        switch (type) {
          case STRING -> stringWidth(1);
          case WSTRING -> stringWidth(2);
          case TIME, TOD, DATE, DT -> 4;
          default -> {
            // A subrange takes the room of its base type.
            if (tokens.skip("(")) {
              tokens.skipTo(")");
              tokens.take();
            }
            yield PlcNumbers.width(type);
          }
        });
  }

  private int stringWidth(int characterWidth) throws InvalidDataException {
    String closing = tokens.skip("(") ? ")" : tokens.skip("[") ? "]" : null;
    int length = closing == null ? DEFAULT_STRING_LENGTH : tokens.number();
    int most = PacketLayout.PACKET_BYTES / characterWidth - 1;
    if (length < 1 || length > most) {
      throw tokens.fault(
          "a string of this type must have 1 to " + most + " characters to fit a packet");
    }
    if (closing != null) {
      tokens.expect(closing);
    }
    return (length + 1) * characterWidth;
  }

  private void expand(String name, List<Dimension> dimensions, Elementary elementary)
      throws InvalidDataException {
    if (dimensions.isEmpty()) {
      layout.add(name, elementary.type(), elementary.width());
      return;
    }
    Dimension first = dimensions.get(0);
    for (int i = first.low(); i <= first.high(); i++) {
      expand(
          name + first.before() + i + first.after(),
          dimensions.subList(1, dimensions.size()),
          elementary);
    }
  }
}
