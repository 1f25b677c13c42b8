package org.archivar.core.recording.mode;

import org.archivar.core.keys.Choice;
import org.archivar.core.model.Recording;

/** Records all variables when a client asks for it, and nothing by itself. */
record ManualMode() implements Recording {
  static final ModeDeclaration DECLARATION =
      ModeDeclaration.ofListedVariables(
          Choice.of("manual", "on request", "auf Anforderung").withTrait("basic", true),
          (fields, archive) -> new ManualMode());

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }
}
