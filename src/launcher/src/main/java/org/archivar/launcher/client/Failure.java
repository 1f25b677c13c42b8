package org.archivar.launcher.client;

import org.archivar.core.base.Refusal;

/** Ends a command with an exit code of its own. */
final class Failure extends Refusal {
  private static final long serialVersionUID = 1L;

  final Exit exit;

  Failure(Exit exit, String message) {
    super(exit == Exit.NO_SERVER ? Reason.UNREACHABLE : Reason.INVALID, message);
    this.exit = exit;
  }
}
