package org.archivar.launcher.client;

/** How a client command has ended. */
enum ClientExitCode {
  DONE(0, "Done."),
  REFUSED(1, "Refused, or failed."),
  WRONG_USE(2, "The command line is wrong."),
  NO_SERVER(3, "No server answers, its certificate is not trusted, or its answer broke off."),
  NO_LOGIN(4, "The login is missing or wrong."),
  INCOMPLETE(5, "Done, but with warnings: something may be missing.");

  final int code;
  final String meaning;

  ClientExitCode(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }
}
