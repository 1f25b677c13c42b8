package org.archivar.launcher.client;

import org.archivar.core.base.Refusal;

/** Ends a command with an exit code of its own. */
final class CommandFailure extends Refusal {
  private static final long serialVersionUID = 1L;

  final ClientExitCode exit;

  CommandFailure(ClientExitCode exit, String message) {
    super(exit == ClientExitCode.NO_SERVER ? Reason.UNREACHABLE : Reason.INVALID, message);
    this.exit = exit;
  }
}
