package org.archivar.core.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** The options of an export, as they were typed. The format checks them. */
public record ExportOptions(Map<ExportOption, String> given) {
  public static final ExportOptions NONE = new ExportOptions(Map.of());

  /** A longer text is refused before a regular expression sees it. */
  private static final int MAX_MATCHED = 256;

  /** Returns these options with one more, or without it if the text is null. */
  public ExportOptions with(ExportOption option, @Nullable String text) {
    Map<ExportOption, String> next = new LinkedHashMap<>(given);
    next.compute(option, (same, old) -> text);
    return new ExportOptions(next);
  }

  public boolean has(ExportOption option) {
    return given.containsKey(option);
  }

  public @Nullable String text(ExportOption option) {
    return given.get(option);
  }

  /** Whether the file is to have the name of its lot. */
  public boolean namesByLot() {
    return matching(ExportOption.NAME_FROM, "time|lot", "time or lot", "time").equals("lot");
  }

  /**
   * Returns the option's text, or {@code otherwise} if it is not given. A text that does not match
   * the pattern is refused as not being what is {@code expected}.
   */
  public String matching(ExportOption option, String pattern, String expected, String otherwise) {
    String text = given.get(option);
    if (text != null && (text.length() > MAX_MATCHED || !text.matches(pattern))) {
      throw Refusal.invalid(option.label() + ": " + Refusal.quote(text) + " is not " + expected);
    }
    return text == null ? otherwise : text;
  }
}
