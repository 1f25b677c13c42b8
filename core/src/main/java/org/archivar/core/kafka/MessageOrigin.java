package org.archivar.core.kafka;

import org.archivar.core.base.Refusal;

/** The archive that a message is from. */
public record MessageOrigin(String project, String archive) {
  @Override
  public String toString() {
    return "archive " + archive + " of project " + Refusal.quote(project);
  }
}
