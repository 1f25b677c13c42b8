package org.archivar.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * A template for the names of an archive's files, such as {@code
 * {id}_{end:yyyyMMdd}_{lot}_{var:Order}}.
 */
public record FileName(String template) {
  /** The id and the end of the cycle in UTC. */
  public static final FileName DEFAULT = new FileName("{id}{end}");

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}:]*)(?::([^{}]*))?}");
  private static final Pattern FORBIDDEN = Pattern.compile("[\\\\/:*?\"<>|\\p{Cc}]");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?");
  private static final int MAX_BYTES = 150;

  /** What a name can be made of. */
  public record Facts(
      String id, ZoneId zone, Span span, long sequence, String lot, Map<String, String> values) {}

  public static FileName parse(String template) {
    String literal = PLACEHOLDER.matcher(template).replaceAll("");
    if (template.isBlank()
        || FORBIDDEN.matcher(literal).find()
        || literal.contains("{")
        || literal.contains("}")) {
      throw Refusal.invalid(
          "a file name may not be empty or have \\ / : * ? \" < > | or a lone brace");
    }
    FileName name = new FileName(template.replaceFirst("\\.arc$", ""));
    try {
      var unused = name.of(new Facts("A1", ZoneOffset.UTC, new Span(0, 1), 1, "", Map.of()));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw Refusal.invalid("a time pattern is wrong: " + e.getMessage());
    }
    return name;
  }

  /** The variables whose values are part of the name. */
  public List<String> variables() {
    return PLACEHOLDER
        .matcher(template)
        .results()
        .filter(found -> found.group(1).equals("var"))
        .map(found -> String.valueOf(found.group(2)))
        .toList();
  }

  public FileName withRenamed(String former, String name) {
    return new FileName(template.replace("{var:" + former + "}", "{var:" + name + "}"));
  }

  /**
   * Returns the name without its ending. Every file system takes it, whatever the lot or the values
   * hold.
   */
  public String of(Facts facts) {
    String name =
        FORBIDDEN
            .matcher(
                PLACEHOLDER
                    .matcher(template)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(value(found.group(1), found.group(2), facts))))
            .replaceAll("_")
            .strip();
    while (name.getBytes(UTF_8).length > MAX_BYTES) {
      name = name.substring(0, name.offsetByCodePoints(Math.min(name.length(), MAX_BYTES + 1), -1));
    }
    return name.isEmpty() || name.startsWith(".") || WINDOWS_DEVICE.matcher(name).matches()
        ? "_" + name
        : name;
  }

  private static String value(String key, @Nullable String argument, Facts facts) {
    return switch (argument == null ? key : key + ":") {
      case "id" -> facts.id();
      case "seq" -> String.format(Locale.ROOT, "%06d", facts.sequence());
      case "lot" -> facts.lot();
      case "var:" -> facts.values().getOrDefault(argument, "");
      case "start", "start:" -> time(facts.span().start(), argument, facts.zone());
      case "end", "end:" ->
          time(Math.min(facts.span().end(), Times.END - 1), argument, facts.zone());
      default ->
          throw Refusal.invalid(
              Refusal.quote(key)
                  + " is not one of {id}, {start}, {end}, {end:pattern}, {seq}, {lot}, {var:Name}");
    };
  }

  private static String time(long time, @Nullable String pattern, ZoneId zone) {
    return DateTimeFormatter.ofPattern(requireNonNullElse(pattern, "yyMMddHHmmss"), Locale.ROOT)
        .format(Instant.ofEpochMilli(time).atZone(pattern == null ? ZoneOffset.UTC : zone));
  }
}
