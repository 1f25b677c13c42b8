package org.archivar.core.export;

import org.archivar.core.keys.Key;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;

/**
 * An option that only some formats take. Formats that share an option share its one declaration.
 *
 * @param key its name, and how schemas, forms and the command line describe it
 * @param accepted a regular expression for the texts that it may have
 * @param expected the same in words, for a refusal
 */
public record FormatOption(Key<?> key, String accepted, String expected) {
  public ExportOption option() {
    return new ExportOption(key.name());
  }

  public boolean isIn(ExportOptions options) {
    return options.has(option());
  }

  /** Returns the option's text, or {@code otherwise} if it is not given. Refuses a wrong text. */
  public String textIn(ExportOptions options, String otherwise) {
    return options.matching(option(), accepted, expected, otherwise);
  }
}
