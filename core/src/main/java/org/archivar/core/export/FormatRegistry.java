package org.archivar.core.export;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.ExportOption;

/** The formats that are registered. No two share a name, nor declare one option differently. */
final class FormatRegistry {
  private static final FormatRegistry INSTALLED =
      new FormatRegistry(
          ServiceLoader.load(ExportFormat.class, ExportFormat.class.getClassLoader()).stream()
              .map(ServiceLoader.Provider::get)
              .toList());

  private final List<ExportFormat> all;
  private final Map<String, ExportFormat> byLabel = new HashMap<>();
  private final Map<ExportOption, FormatOption> options = new LinkedHashMap<>();

  FormatRegistry(List<ExportFormat> formats) {
    all = List.copyOf(formats);
    for (ExportFormat format : all) {
      if (byLabel.put(format.label(), format) != null) {
        throw new IllegalArgumentException("two formats have the name " + format);
      }
      for (FormatOption option : format.options()) {
        if (option.option().goesWithAnyFormat()
            || !options.computeIfAbsent(option.option(), first -> option).equals(option)) {
          throw new IllegalArgumentException(
              format + " declares the option " + option.key().name() + " a second time");
        }
      }
    }
  }

  static FormatRegistry installed() {
    return INSTALLED;
  }

  List<ExportFormat> all() {
    return all;
  }

  /** The options of all formats, each once. */
  List<FormatOption> options() {
    return List.copyOf(options.values());
  }

  ExportFormat named(String label) {
    ExportFormat format = byLabel.get(label);
    if (format == null) {
      throw Refusal.invalid(
          Refusal.quote(label)
              + " is not an export format; use "
              + all.stream().map(ExportFormat::label).collect(Collectors.joining(", ")));
    }
    return format;
  }
}
