package org.archivar.core.keys;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.ValueType.Kind;
import org.archivar.core.keys.ValueType.Shape;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;

/** The usual types of single values. */
public final class Types {
  /** The loose form of an ISO 8601 duration, as a part of a schema's pattern. */
  public static final String DURATION_FORM = "[Pp][0-9YMWDTHSymwdths.,]+";

  /** A text that the schemas take only as a string, such as a URL. */
  public static final ValueType<String> STRING = ValueType.text(Kind.STRING);

  /** A text that may look like a number or a boolean, such as a name. */
  public static final ValueType<String> TEXT = ValueType.text(Kind.SCALAR);

  /** A text that may look like a whole number, such as an archive's id. */
  public static final ValueType<String> STRING_OR_INTEGER = ValueType.text(Kind.STRING_OR_INTEGER);

  /** A number, or a text such as the name of a variable. */
  public static final ValueType<String> NUMBER_OR_STRING = ValueType.text(Kind.NUMBER);

  public static final ValueType<Boolean> FLAG =
      ValueType.text(Kind.FLAG)
          .withPattern("^(true|false)$")
          .map(text -> ValueText.parse(DataType.BOOL, text).bits() == 1)
          .withStandIn(false);

  /** A finite number. Its stand-in is NaN, so that no comparison finds a further fault. */
  public static final ValueType<Double> NUMBER =
      NUMBER_OR_STRING
          .withPattern("^[+\\-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+\\-]?[0-9]+)?$")
          .map(Types::finite)
          .withStandIn(Double.NaN);

  private static final ValueType<String> DURATION_TEXT =
      STRING.withPattern("^(" + DURATION_FORM + ")$");

  /** A length of time on the calendar, such as P1M. */
  public static final ValueType<Step> STEP = DURATION_TEXT.map(Step::parse);

  public static final ValueType<ZoneId> ZONE = STRING.map(Times::zone);

  public static final ValueType<Path> ABSOLUTE_PATH =
      STRING.map(Types::absolutePath).withStandIn(Path.of(""));

  private Types() {}

  /** A whole number in a range that begins at 0 or above. */
  public static ValueType<Integer> integer(int min, int max) {
    return new ValueType<>(
        new Shape(Kind.INTEGER, "^[0-9]+$", min, max),
        List.of(),
        ValueType.MAX_CHARS,
        text -> {
          if (!text.matches("\\d{1,10}")
              || Long.parseLong(text) < min
              || Long.parseLong(text) > max) {
            throw Refusal.invalid(
                Refusal.quote(text) + " is not a whole number from " + min + " to " + max);
          }
          return Integer.parseInt(text);
        },
        min);
  }

  public static ValueType<Duration> duration(Duration min, Duration max) {
    return DURATION_TEXT.map(
        text -> {
          Duration duration =
              text.matches("PT?0+[DHMS]")
                  ? Duration.ZERO
                  : Duration.ofMillis(Step.parse(text).nominal());
          if (duration.compareTo(min) < 0 || duration.compareTo(max) > 0) {
            throw Refusal.invalid(Refusal.quote(text) + " is not from " + min + " to " + max);
          }
          return duration;
        });
  }

  /** One of the values. The first is the stand-in. */
  public static ValueType<String> oneOf(String... values) {
    return oneOf(Stream.of(values).map(Choice::of).toList());
  }

  /** One of the choices. The first is the stand-in. */
  public static ValueType<String> oneOf(Choice... choices) {
    return oneOf(List.of(choices));
  }

  /** One of the choices. The first is the stand-in. */
  public static ValueType<String> oneOf(List<Choice> choices) {
    List<String> values = choices.stream().map(Choice::value).toList();
    return new ValueType<>(
        STRING.shape(),
        List.copyOf(choices),
        ValueType.MAX_CHARS,
        text -> {
          if (!values.contains(text)) {
            throw Refusal.invalid(
                Refusal.quote(text) + " is not one of " + String.join(", ", values));
          }
          return text;
        },
        values.get(0));
  }

  /** One of the constants, written in lower case. The first is the stand-in. */
  public static <E extends Enum<E>> ValueType<E> oneOf(Class<E> type) {
    E[] constants = type.getEnumConstants();
    return oneOf(
            Stream.of(constants)
                .map(each -> Choice.of(each.name().toLowerCase(Locale.ROOT)))
                .toList())
        .map(text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)))
        .withStandIn(constants[0]);
  }

  public static double finite(String text) {
    if (!ValueText.isDecimal(text) || !Double.isFinite(Double.parseDouble(text))) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a number with a decimal point");
    }
    return Double.parseDouble(text);
  }

  private static Path absolutePath(String text) {
    try {
      Path path = Path.of(text).normalize();
      if (path.isAbsolute() && text.chars().noneMatch(Character::isISOControl)) {
        return path;
      }
    } catch (InvalidPathException e) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a path: " + e.getReason());
    }
    throw Refusal.invalid(Refusal.quote(text) + " is not an absolute path");
  }
}
