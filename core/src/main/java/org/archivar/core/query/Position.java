package org.archivar.core.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.archivar.core.Refusal;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * A place in a stream of samples: at this time and variable, after so many of its samples of that
 * time.
 */
public record Position(long time, String variable, int passed) {
  public static final Position START = new Position(Times.BEGIN, "", 0);

  /** As an opaque text for clients. */
  public String cursor() {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString((time + ":" + passed + ":" + variable).getBytes(UTF_8));
  }

  public static Position of(@Nullable String cursor) {
    if (cursor == null || cursor.isEmpty()) {
      return START;
    }
    try {
      String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(":", 3);
      if (parts.length == 3) {
        return new Position(Long.parseLong(parts[0]), parts[2], Integer.parseInt(parts[1]));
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
