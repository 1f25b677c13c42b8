package org.archivar.connector.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A configuration key that belongs to a driver. Its value reaches the driver as text, in {@link
 * PlcSettings#options}. Drivers that have a key of the same name declare it alike.
 *
 * @param defaultValue as it would be written in the configuration; null if there is no fixed one
 * @param range of an INTEGER, or of a DURATION in milliseconds; else null
 * @param choices of a CHOICE; else empty
 * @param description for the schemas. It is written to follow the driver's name and a colon, and
 *     tells the default.
 */
public record DriverOption(
    String name,
    Type type,
    @Nullable String defaultValue,
    @Nullable Range range,
    List<Choice> choices,
    Secrecy secrecy,
    String description,
    DriverLabel label) {

  /** The kind of value. */
  public enum Type {
    /** One line of text, which a document must write as a string. */
    STRING,
    /** One line of text that may look like a number or a boolean, such as a user's name. */
    SCALAR,
    /** Text of several lines. */
    MULTILINE,
    /** A whole number without a sign. */
    INTEGER,
    /** An ISO 8601 duration. */
    DURATION,
    /** One of the choices. */
    CHOICE
  }

  /** What the value has to do with secrets. */
  public enum Secrecy {
    NONE,
    /** The value is stored, but never shown. */
    SECRET,
    /** The value says to whom, or how safely, a secret is sent. Changing it needs the secret. */
    GUARDS_SECRET
  }

  /** The least and the greatest value, both allowed. */
  public record Range(long min, long max) {}

  /** One value of a CHOICE. */
  public record Choice(String value, DriverLabel label) {}

  public DriverOption {
    choices = List.copyOf(choices);
  }
}
