package org.archivar.core.catalogue;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;

/** What can be commanded of a connection. */
public enum ConnectionCommand {
  START,
  STOP,
  ENABLE_WRITES,
  DISABLE_WRITES,
  HARDWARE,
  STATIC,
  COUNTING,
  PROGRAMMED;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static ConnectionCommand of(String label) {
    return Stream.of(values())
        .filter(command -> command.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.unknown(
                    Refusal.quote(label)
                        + " is not one of the commands "
                        + Stream.of(values())
                            .map(ConnectionCommand::label)
                            .collect(Collectors.joining(", "))));
  }
}
