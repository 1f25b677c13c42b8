package org.archivar.core.keys;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The type of a single value: how its text is parsed, and what a schema can tell about that text.
 * {@link Types} has the usual ones.
 *
 * @param choices the values allowed; none if the type is not a choice
 * @param maxChars the longest text that is given to the parser
 * @param parser throws a {@code Refusal} that says what is wrong with the text
 * @param standIn what {@link Fields#get} returns in place of a missing or wrong value, if the key
 *     has no default
 */
public record ValueType<T>(
    Shape shape,
    List<Choice> choices,
    int maxChars,
    Function<String, T> parser,
    @Nullable T standIn)
    implements KeyType<T> {
  static final int MAX_CHARS = 4096;

  /** The JSON types that a value may have. YAML makes a number of the name 4711. */
  public enum Kind {
    STRING("string"),
    SCALAR("string", "number", "boolean"),
    STRING_OR_INTEGER("string", "integer"),
    FLAG("boolean", "string"),
    INTEGER("integer", "string"),
    NUMBER("number", "string");

    private final String jsonTypes;

    Kind(String... jsonTypes) {
      this.jsonTypes = String.join(" ", jsonTypes);
    }

    public List<String> jsonTypes() {
      return List.of(jsonTypes.split(" "));
    }
  }

  /**
   * What a schema checks. The parser may check more.
   *
   * @param pattern a regular expression from {@code ^} to {@code $} that JSON Schema and XSD both
   *     understand; empty for none
   * @param min the least value of an integer, or the least length of a text
   * @param max the greatest value of an integer, or the greatest length of a text
   */
  public record Shape(Kind kind, String pattern, @Nullable Integer min, @Nullable Integer max) {}

  static ValueType<String> text(Kind kind) {
    return new ValueType<>(new Shape(kind, "", null, null), List.of(), MAX_CHARS, text -> text, "");
  }

  public T parse(String text) {
    return parser.apply(text);
  }

  /** The same text, with a further step of parsing or checking. The new type has no stand-in. */
  public <R> ValueType<R> map(Function<T, R> next) {
    return new ValueType<>(shape, choices, maxChars, parser.andThen(next), null);
  }

  /** The same text, with a further check that throws a {@code Refusal}. */
  public ValueType<T> checked(Function<T, T> check) {
    return new ValueType<>(shape, choices, maxChars, parser.andThen(check), standIn);
  }

  /** The same shape in the schemas, for a text that is parsed later. */
  public ValueType<String> unparsed() {
    return new ValueType<>(shape, choices, maxChars, text -> text, "");
  }

  public ValueType<T> withStandIn(T value) {
    return new ValueType<>(shape, choices, maxChars, parser, value);
  }

  public ValueType<T> withMaxChars(int most) {
    return new ValueType<>(shape, choices, most, parser, standIn);
  }

  /** Tells the schemas what the parser demands. */
  public ValueType<T> withPattern(String pattern) {
    return with(new Shape(shape.kind(), pattern, shape.min(), shape.max()));
  }

  /** Tells the schemas what the parser demands. A least length of 0 is not written. */
  public ValueType<T> withLength(int least, int most) {
    return with(new Shape(shape.kind(), shape.pattern(), least == 0 ? null : least, most));
  }

  private ValueType<T> with(Shape other) {
    return new ValueType<>(other, choices, maxChars, parser, standIn);
  }

  /** A list of such values, each in an XML element of that name. */
  public KeyType<List<T>> list(String element, String itemDescription) {
    return new KeyType.ValueList<>(element, this, itemDescription, false);
  }

  /** One such value, or a list of them. */
  public KeyType<List<T>> oneOrMore() {
    return new KeyType.ValueList<>("item", this, "", true);
  }
}
