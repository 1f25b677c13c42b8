package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;

/** The name of an export's file. Every file system takes it, and it names no folder. */
public record ExportName(String stem, String extension) {
  private static final Pattern FORBIDDEN = Pattern.compile("[\\\\/:*?\"<>|\\p{Cc}\\p{Cs}]");
  private static final Pattern RESERVED =
      Pattern.compile("(?is)\\..*|(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?");
  private static final int MAX_POSTFIX = 29;

  /** This leaves room for the longest postfix, a number and the endings within 255 bytes. */
  private static final int MAX_BYTES = 110;

  static void check(ExportOptions options) {
    String name = options.given().get(ExportOption.FILE_NAME);
    String postfix = options.given().getOrDefault(ExportOption.POSTFIX, "");
    for (ExportOption option : List.of(ExportOption.FILE_NAME, ExportOption.POSTFIX)) {
      if (FORBIDDEN.matcher(options.given().getOrDefault(option, "")).find()) {
        throw Refusal.invalid(
            option.label() + " may not have \\ / : * ? \" < > | or a control character");
      }
    }
    if (postfix.codePointCount(0, postfix.length()) > MAX_POSTFIX) {
      throw Refusal.invalid("postfix may have " + MAX_POSTFIX + " characters");
    }
    if (name != null
        && (name.isBlank()
            || name.getBytes(UTF_8).length > MAX_BYTES
            || RESERVED.matcher(name).matches())) {
      throw Refusal.invalid(
          "fileName has 1 to "
              + MAX_BYTES
              + " bytes, does not begin with a dot, and is no device such as NUL");
    }
    if (name != null && options.has(ExportOption.NAME_FROM)) {
      throw Refusal.invalid("give fileName or nameFrom, not both");
    }
  }

  /** Returns the name that the options give, or else a safe form of the made one. */
  static ExportName of(ExportOptions options, String made) {
    String extension = "." + ExportFormat.of(options).extension();
    String stem = options.given().get(ExportOption.FILE_NAME);
    if (stem == null) {
      stem = FORBIDDEN.matcher(made).replaceAll("_").strip();
      while (stem.getBytes(UTF_8).length > MAX_BYTES) {
        stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      }
    } else if (stem.toLowerCase(Locale.ROOT).endsWith(extension)) {
      stem = stem.substring(0, stem.length() - extension.length());
    }
    stem += options.given().getOrDefault(ExportOption.POSTFIX, "");
    return new ExportName(
        stem.isEmpty() || RESERVED.matcher(stem).matches() ? "_" + stem : stem, extension);
  }

  /** The second and later files of one name get their number. */
  public String numbered(int number) {
    return stem + (number == 1 ? "" : "_" + number) + extension;
  }
}
