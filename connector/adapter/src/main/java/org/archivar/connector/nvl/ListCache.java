package org.archivar.connector.nvl;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.Map;
import java.util.WeakHashMap;
import org.archivar.connector.driver.InvalidDataException;
import org.jspecify.annotations.Nullable;

/** Reads declarations once for all the variables that are checked against them. */
final class ListCache {
  private record Outcome(@Nullable NetworkVariableList list, String fault) {}

  /** An entry is dropped together with the configuration that holds its text. */
  @GuardedBy("this")
  private final Map<String, Outcome> outcomes = new WeakHashMap<>();

  synchronized NetworkVariableList read(@Nullable String declarations) throws InvalidDataException {
    if (declarations == null) {
      throw new InvalidDataException(
          "is required: a .gvl export, or the text from VAR_GLOBAL to END_VAR");
    }
    Outcome outcome = outcomes.computeIfAbsent(declarations, ListCache::outcome);
    NetworkVariableList list = outcome.list();
    if (list == null) {
      throw new InvalidDataException(outcome.fault());
    }
    return list;
  }

  private static Outcome outcome(String declarations) {
    try {
      return new Outcome(NetworkVariableList.read(declarations), "");
    } catch (InvalidDataException e) {
      return new Outcome(null, e.cause());
    }
  }
}
