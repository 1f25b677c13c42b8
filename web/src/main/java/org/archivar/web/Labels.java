package org.archivar.web;

import java.util.Locale;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Sample;

/** The words that both faces use for states. */
public final class Labels {
  private Labels() {}

  public static String state(ArchiveState state) {
    return state.isRunning() ? "running" : "stopped";
  }

  public static String of(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  public static String quality(Sample figure) {
    return of(figure.value() == null ? Quality.BAD : Quality.of(figure.status()));
  }
}
