package org.archivar.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.archivar.core.base.text.TextFiles;
import org.archivar.launcher.terminal.ProcessContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Finds the login. Secrets come from the environment or a file, where a process list does not show
 * them.
 */
final class LoginOptions {
  /** A value of the Authorization header, and where it is from. */
  record Credential(String header, String source) {
    @Override
    public String toString() {
      return source;
    }
  }

  private static final String ADMIN = "admin";

  @Option(names = "--user", paramLabel = "NAME", description = "Default: admin.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Holds the user's password. Without it: ARCHIVAR_TOKEN, ARCHIVAR_PASSWORD,"
              + " ARCHIVAR_ADMIN_PASSWORD, or on this machine the data folder's admin-password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The data folder of a server on this machine, to log in with its admin-password. Default:"
              + " data or demo-data.")
  private @Nullable Path data;

  private final ProcessContext context;

  LoginOptions(ProcessContext context) {
    this.context = context;
  }

  /** The logins to try, in order. */
  List<Credential> credentials(boolean loopback) throws IOException {
    boolean admin = user == null || user.equals(ADMIN);
    if (data != null && (!loopback || !admin || passwordFile != null)) {
      throw new CommandFailure(
          ClientExitCode.WRONG_USE,
          "--data logs in as admin, and only at 127.0.0.1, [::1] or localhost; otherwise use"
              + " --password-file alone");
    }
    if (passwordFile != null || data != null) {
      return List.of(
          fromFile(data == null ? requireNonNull(passwordFile) : data.resolve("admin-password")));
    }
    String token = context.variable("ARCHIVAR_TOKEN").strip();
    if (user == null && !token.isEmpty()) {
      if (!token.matches("[!-~]+")) {
        throw new CommandFailure(ClientExitCode.NO_LOGIN, "ARCHIVAR_TOKEN does not hold a token");
      }
      return List.of(new Credential("Bearer " + token, "ARCHIVAR_TOKEN"));
    }
    for (String name :
        admin
            ? List.of("ARCHIVAR_PASSWORD", "ARCHIVAR_ADMIN_PASSWORD")
            : List.of("ARCHIVAR_PASSWORD")) {
      String password = context.variable(name);
      if (!password.isEmpty()) {
        return List.of(basic(password, name));
      }
    }
    List<Credential> local = new ArrayList<>();
    for (String folder : loopback && admin ? List.of("data", "demo-data") : List.<String>of()) {
      Path file = context.workingFolder().resolve(folder).resolve("admin-password");
      if (Files.isReadable(file)) {
        local.add(fromFile(file));
      }
    }
    return local;
  }

  private Credential fromFile(Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new CommandFailure(
          ClientExitCode.NO_LOGIN, "there is no password file " + file + " that can be read");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return basic(
          TextFiles.decode(in.readNBytes(4096)).lines().findFirst().orElse(""), file.toString());
    }
  }

  private Credential basic(String password, String source) {
    return new Credential(
        "Basic "
            + Base64.getEncoder()
                .encodeToString((requireNonNullElse(user, ADMIN) + ":" + password).getBytes(UTF_8)),
        source);
  }
}
