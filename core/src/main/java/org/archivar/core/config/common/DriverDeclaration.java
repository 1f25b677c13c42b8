package org.archivar.core.config.common;

import static java.util.Objects.requireNonNull;
import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.MULTILINE;
import static org.archivar.core.keys.Key.Trait.SECRET;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Label;
import org.archivar.core.keys.Types;
import org.archivar.core.keys.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * What a PLC driver says about itself. The driver reads and checks its own keys; core needs them
 * for the schemas, the XML layout and the secrets.
 *
 * @param urlExample for the description of the key {@code url}
 * @param browses whether the driver can list a PLC's symbols online
 */
public record DriverDeclaration(
    String name, Label label, String urlExample, boolean browses, List<Option> options) {

  /** What an option holds. */
  public enum Type {
    /** A text that the schemas take only as a string. */
    STRING,
    /** A text that may look like a number or a boolean. */
    SCALAR,
    /** A text of several lines. */
    MULTILINE,
    INTEGER,
    DURATION,
    CHOICE
  }

  /** What an option has to do with secrets. */
  public enum Secrecy {
    NONE,
    SECRET,
    GUARDS_SECRET
  }

  /** The ends are included. Those of a duration are in milliseconds. */
  public record Range(long min, long max) {}

  /** One of the values of a choice. */
  public record Value(String value, Label label) {}

  /** One of the driver's own keys. */
  public record Option(
      String name,
      Type type,
      @Nullable String defaultValue,
      @Nullable Range range,
      List<Value> choices,
      Secrecy secrecy,
      String description,
      Label label) {

    Key<?> key() {
      Key<?> key = Key.of(name, valueType(), label.english(), label.german(), description);
      if (defaultValue != null) {
        key = key.orElse(defaultValue);
      }
      if (type == Type.MULTILINE) {
        key = key.with(Key.Trait.MULTILINE, Key.Trait.XML_ELEMENT);
      }
      return switch (secrecy) {
        case NONE -> key;
        case SECRET -> key.with(Key.Trait.SECRET);
        case GUARDS_SECRET -> key.with(Key.Trait.GUARDS_SECRET);
      };
    }

    private ValueType<?> valueType() {
      Range ends = range == null ? new Range(0, Integer.MAX_VALUE) : range;
      return switch (type) {
        case STRING, MULTILINE -> Types.STRING;
        case SCALAR -> Types.TEXT;
        case INTEGER -> Types.integer(Math.toIntExact(ends.min()), Math.toIntExact(ends.max()));
        case DURATION ->
            Types.duration(Duration.ofMillis(ends.min()), Duration.ofMillis(ends.max()));
        case CHOICE ->
            Types.oneOf(
                choices.stream()
                    .map(each -> Choice.of(each.value, each.label.english(), each.label.german()))
                    .toList());
      };
    }
  }

  /**
   * The declarations of the drivers that come with Archivar, for code that has no driver at hand,
   * such as the command line. They are a generated copy, which a test holds to the drivers.
   */
  public static List<DriverDeclaration> bundled() {
    return Bundled.DRIVERS;
  }

  /** The driver as a value of a connection's key {@code driver}. */
  public Choice choice() {
    Choice choice =
        Choice.of(name, label.english(), label.german())
            .withKeys(options.stream().map(Option::key).toList());
    return browses ? choice.withTrait("browses", true) : choice;
  }

  /** Reads the copy when it is first needed. */
  private static final class Bundled {
    static final List<DriverDeclaration> DRIVERS = read();

    private static List<DriverDeclaration> read() {
      try (InputStream in = DriverDeclaration.class.getResourceAsStream("drivers.json")) {
        return List.of(new ObjectMapper().readValue(requireNonNull(in), DriverDeclaration[].class));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
