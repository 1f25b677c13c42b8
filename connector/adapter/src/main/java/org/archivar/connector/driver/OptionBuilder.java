package org.archivar.connector.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.DriverOption.Choice;
import org.archivar.connector.api.DriverOption.Range;
import org.archivar.connector.api.DriverOption.Secrecy;
import org.jspecify.annotations.Nullable;

/**
 * Declares one configuration key of a driver. {@link OptionReader} reads the key by that
 * declaration.
 */
public final class OptionBuilder {
  private final String name;
  private final DriverOption.Type type;
  private final @Nullable Range range;
  private final List<Choice> choices = new ArrayList<>();
  private @Nullable String defaultValue;
  private Secrecy secrecy = Secrecy.NONE;
  private DriverLabel label;

  private OptionBuilder(String name, DriverOption.Type type, @Nullable Range range) {
    this.name = name;
    this.type = type;
    this.range = range;
    label = DriverLabel.of(name);
  }

  public static OptionBuilder string(String name) {
    return new OptionBuilder(name, DriverOption.Type.STRING, null);
  }

  /** Text that may look like a number or a boolean. */
  public static OptionBuilder scalar(String name) {
    return new OptionBuilder(name, DriverOption.Type.SCALAR, null);
  }

  public static OptionBuilder multiline(String name) {
    return new OptionBuilder(name, DriverOption.Type.MULTILINE, null);
  }

  public static OptionBuilder integer(String name, int min, int max) {
    return new OptionBuilder(name, DriverOption.Type.INTEGER, new Range(min, max));
  }

  /** A duration from zero to {@code max}. */
  public static OptionBuilder duration(String name, Duration max) {
    return new OptionBuilder(name, DriverOption.Type.DURATION, new Range(0, max.toMillis()));
  }

  /** The console shows these values as they are. {@link #or} adds a value that has a label. */
  public static OptionBuilder choice(String name, String... values) {
    OptionBuilder option = new OptionBuilder(name, DriverOption.Type.CHOICE, null);
    for (String value : values) {
      option.choices.add(new Choice(value, DriverLabel.of(value)));
    }
    return option;
  }

  public OptionBuilder or(String value, String english, String german) {
    choices.add(new Choice(value, new DriverLabel(english, german)));
    return this;
  }

  /** The value's text must be what a user would write. */
  public OptionBuilder byDefault(Object value) {
    defaultValue = value.toString();
    return this;
  }

  public OptionBuilder secrecy(Secrecy kind) {
    secrecy = kind;
    return this;
  }

  public OptionBuilder label(String english, String german) {
    label = new DriverLabel(english, german);
    return this;
  }

  /** Ends the declaration. In the description, <code>{default}</code> stands for the default. */
  public DriverOption describedAs(String description) {
    return new DriverOption(
        name,
        type,
        defaultValue,
        range,
        choices,
        secrecy,
        defaultValue == null ? description : description.replace("{default}", defaultValue),
        label);
  }
}
