package org.archivar.core.recording;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.archivar.core.model.Action;

/** Carries out the actions that an archive has for the start and the end of a run. */
@FunctionalInterface
public interface ActionRunner {
  /**
   * Called in a background task. It may take long, and it fails with a refusal.
   *
   * @param message describes the start or the end, for webhooks and exports
   */
  void perform(String actor, Action action, ObjectNode message);
}
