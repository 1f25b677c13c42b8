package org.archivar.core.export;

import java.util.ArrayList;
import java.util.List;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.ExportOption;

/** The options of an export as configuration keys. A saved export has them. */
public final class ExportKeys {
  /** Each of its choices brings the options of that format. */
  public static final Key<String> FORMAT =
      Key.of(
          ExportOption.FORMAT.label(),
          Types.oneOf(ExportFormat.all().stream().map(ExportKeys::choiceOf).toList()),
          "Format",
          "Format",
          "The file's format.");

  /** The keys that name the file. They go with any format. */
  public static final List<Key<?>> NAMING =
      List.of(
          Key.of(
              ExportOption.FILE_NAME.label(),
              Types.TEXT,
              "File name",
              "Dateiname",
              "The file's name, without its ending."),
          Key.of(
              ExportOption.NAME_FROM.label(),
              Types.oneOf("time", "lot"),
              "Name after",
              "Benennen nach",
              "What the file is named after."),
          Key.of(
              ExportOption.POSTFIX.label(),
              Types.TEXT,
              "Ending of the name",
              "Namenszusatz",
              "Up to 29 characters before the ending of the file's name."));

  private ExportKeys() {}

  private static Choice choiceOf(ExportFormat format) {
    return Choice.of(format.label(), format.title().english(), format.title().german())
        .withKeys(format.options().stream().<Key<?>>map(FormatOption::key).toList());
  }

  /** Returns {@link #FORMAT}, the options of all formats, and {@link #NAMING}. */
  public static List<Key<?>> all() {
    List<Key<?>> keys = new ArrayList<>(List.of(FORMAT));
    FormatRegistry.installed().options().forEach(option -> keys.add(option.key()));
    keys.addAll(NAMING);
    return List.copyOf(keys);
  }
}
