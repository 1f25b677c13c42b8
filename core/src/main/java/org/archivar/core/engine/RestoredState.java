package org.archivar.core.engine;

import java.util.Map;
import org.archivar.core.sample.Sample;

/**
 * What the catalogue has kept from before the server went down.
 *
 * @param runs for each archive that was running, when its run began
 * @param values the values of internal variables, by name
 */
public record RestoredState(Map<String, Long> runs, Map<String, Sample> values) {
  /** The state of a server that starts for the first time. */
  public static final RestoredState NONE = new RestoredState(Map.of(), Map.of());
}
