package org.archivar.connector.driver;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.connector.api.DriverDescription.UrlForm;

/** The parts of a connection's URL. An IPv6 host keeps its brackets. */
public record PlcUrl(String host, int port, String path) {
  private static final Pattern URL =
      Pattern.compile("([a-z0-9.]+)://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?(/\\S*)?");

  /** Empty if the text is not a URL of this form. */
  public static Optional<PlcUrl> parse(String text, UrlForm form) {
    Matcher parts = URL.matcher(text);
    if (!parts.matches() || !parts.group(1).equals(form.scheme())) {
      return Optional.empty();
    }
    int port = parts.group(3) == null ? form.defaultPort() : Integer.parseInt(parts.group(3));
    String path = requireNonNullElse(parts.group(4), "");
    return port < 1 || port > 0xFFFF || (!form.takesPath() && path.length() > 1)
        ? Optional.empty()
        : Optional.of(new PlcUrl(parts.group(2), port, path));
  }
}
