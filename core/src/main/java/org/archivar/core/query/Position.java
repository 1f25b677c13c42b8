package org.archivar.core.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * A place in a stream of samples. Other nodes receive it as JSON.
 *
 * @param stretch the number of the span of time that is being read
 * @param passed how many samples of this time and variable lie before the place
 * @param now when the first page was asked for; null on that page
 */
public record Position(int stretch, long time, String variable, int passed, @Nullable Long now) {
  public static final Position START = at(Times.BEGIN, "");

  public static Position at(long time, String name) {
    return new Position(0, time, name, 0, null);
  }

  /**
   * Returns the share of all stretches that lies before the position, whose own stretch has this
   * span.
   */
  double share(Span span, int stretches) {
    double within =
        span.isEmpty() ? 0 : (time - span.start()) / (double) (span.end() - span.start());
    return Math.min(1, (stretch + Math.max(0, Math.min(1, within))) / stretches);
  }

  /** Returns the position as an opaque text for clients. */
  public String cursor() {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(
            (stretch + ":" + time + ":" + passed + ":" + (now == null ? "" : now) + ":" + variable)
                .getBytes(UTF_8));
  }

  public static Position of(@Nullable String cursor) {
    if (cursor == null || cursor.isEmpty()) {
      return START;
    }
    try {
      String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(":", 5);
      if (parts.length == 5) {
        Position position =
            new Position(
                Integer.parseInt(parts[0]),
                Long.parseLong(parts[1]),
                parts[4],
                Integer.parseInt(parts[2]),
                parts[3].isEmpty() ? null : Long.valueOf(parts[3]));
        if (position.stretch >= 0
            && Span.ALL.contains(position.time)
            && Span.ALL.contains(requireNonNullElse(position.now, 0L))) {
          return position;
        }
      }
    } catch (IllegalArgumentException e) {
      throw notACursor(cursor);
    }
    throw notACursor(cursor);
  }

  private static Refusal notACursor(String cursor) {
    return Refusal.invalid(
        Refusal.quote(cursor) + " is not a cursor; pass 'next' of the page before, unchanged");
  }
}
