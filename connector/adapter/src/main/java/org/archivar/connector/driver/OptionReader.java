package org.archivar.connector.driver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcSettings;
import org.jspecify.annotations.Nullable;

/**
 * Reads a connection's URL and options by the driver's declarations, and collects their faults. A
 * faulty value is replaced by the default, so that one reading finds all faults.
 */
public final class OptionReader {
  private static final String URL = "url";

  private final PlcSettings settings;
  private final DriverDescription driver;
  private final Set<String> read = new LinkedHashSet<>();
  private final Map<String, String> faults = new TreeMap<>();

  public OptionReader(PlcSettings settings, DriverDescription driver) {
    this.settings = settings;
    this.driver = driver;
  }

  public PlcUrl url() {
    DriverDescription.UrlForm form = driver.url();
    Optional<PlcUrl> url = PlcUrl.parse(settings.url(), form);
    if (url.isEmpty()) {
      urlFault("expected a URL such as " + form.scheme() + "://192.168.0.10:" + form.defaultPort());
    }
    return url.orElse(new PlcUrl("", form.defaultPort(), ""));
  }

  /** The value as it is written, else the default; null if there is neither. */
  public @Nullable String text(DriverOption option) {
    if (!driver.options().contains(option)) {
      throw new IllegalArgumentException(driver.name() + " does not declare " + option.name());
    }
    read.add(option.name());
    return settings.options().getOrDefault(option.name(), option.defaultValue());
  }

  /** For an option without a default, the first choice replaces a missing or wrong value. */
  public String choice(DriverOption option) {
    List<String> values = option.choices().stream().map(DriverOption.Choice::value).toList();
    String otherwise = requireNonNullElse(option.defaultValue(), values.get(0));
    String text = requireNonNullElse(text(option), otherwise);
    if (!values.contains(text)) {
      fault(option, "is not one of " + String.join(", ", values));
      return otherwise;
    }
    return text;
  }

  /** For an option that has a default. */
  public int integer(DriverOption option) {
    return integer(option, Integer.parseInt(requireNonNull(option.defaultValue())));
  }

  public int integer(DriverOption option, int otherwise) {
    DriverOption.Range range = requireNonNull(option.range());
    String text = text(option);
    if (text == null) {
      return otherwise;
    }
    if (text.matches("\\d{1,9}")
        && Integer.parseInt(text) >= range.min()
        && Integer.parseInt(text) <= range.max()) {
      return Integer.parseInt(text);
    }
    fault(option, "is not a whole number from " + range.min() + " to " + range.max());
    return otherwise;
  }

  /** For an option that has a default. */
  public Duration duration(DriverOption option) {
    DriverOption.Range range = requireNonNull(option.range());
    Duration min = Duration.ofMillis(range.min());
    Duration max = Duration.ofMillis(range.max());
    try {
      Duration duration = Duration.parse(requireNonNull(text(option)));
      if (duration.compareTo(min) >= 0 && duration.compareTo(max) <= 0) {
        return duration;
      }
      fault(option, "is not from " + min + " to " + max);
    } catch (DateTimeParseException e) {
      fault(option, "is not an ISO 8601 duration such as PT0.1S");
    }
    return Duration.parse(requireNonNull(option.defaultValue()));
  }

  /** Notes a fault that the declaration cannot express. An option keeps its first fault. */
  public void fault(DriverOption option, String detail) {
    faults.putIfAbsent(option.name(), detail);
  }

  public void urlFault(String detail) {
    faults.putIfAbsent(URL, detail);
  }

  /** The faults by key. Call it last, since a key that has not been read counts as unknown. */
  public Map<String, String> faults() {
    for (String key : settings.options().keySet()) {
      if (!read.contains(key)) {
        faults.putIfAbsent(
            key,
            "unknown key; besides those of every connection, "
                + settings.driver()
                + " has "
                + String.join(", ", read));
      }
    }
    return faults;
  }
}
