package org.archivar.core.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonKey;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The name of one option of an export, as clients and saved exports write it. The options that go
 * with any format are constants here. A format declares its own options.
 */
public record ExportOption(String label) {
  public static final ExportOption FORMAT = new ExportOption("format");
  public static final ExportOption FILE_NAME = new ExportOption("fileName");
  public static final ExportOption NAME_FROM = new ExportOption("nameFrom");
  public static final ExportOption POSTFIX = new ExportOption("postfix");

  private static final Pattern WORD_START = Pattern.compile("_(.)");

  public boolean goesWithAnyFormat() {
    return List.of(FORMAT, FILE_NAME, NAME_FROM, POSTFIX).contains(this);
  }

  /** The catalogue has the options of a job under names such as {@code DECIMAL_COMMA}. */
  @JsonKey
  String storedName() {
    return label.replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static ExportOption ofStoredName(String name) {
    return new ExportOption(
        WORD_START
            .matcher(name.toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)));
  }
}
