package org.archivar.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.offline.EmbeddedAuditTrail;
import org.archivar.launcher.terminal.ProcessContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put the catalogue on PostgreSQL. */
final class CatalogueOptions {
  private static final String EXAMPLE = "jdbc:postgresql://127.0.0.1/archivar";

  @Option(
      names = "--catalogue",
      paramLabel = "URL",
      description =
          "Keep the catalogue in PostgreSQL, as in "
              + EXAMPLE
              + ". Default: ARCHIVAR_CATALOGUE_URL, else the data folder.")
  private @Nullable String url;

  @Option(
      names = "--catalogue-user",
      paramLabel = "NAME",
      description = "The database user. Default: ARCHIVAR_CATALOGUE_USER.")
  private @Nullable String user;

  @Option(
      names = "--catalogue-password-file",
      paramLabel = "FILE",
      description = "Holds that user's password. Default: ARCHIVAR_CATALOGUE_PASSWORD.")
  private @Nullable Path passwordFile;

  private final ProcessContext context;

  CatalogueOptions(ProcessContext context) {
    this.context = context;
  }

  private String url() {
    return requireNonNullElse(url, context.variable(CatalogueSource.URL)).strip();
  }

  boolean isOn() {
    return !url().isEmpty();
  }

  /**
   * Tries the database, and returns the environment variables for {@link CatalogueSource}. The
   * embedded catalogue needs none.
   */
  Map<String, String> environment(Path data) throws IOException {
    if (!isOn()) {
      if (user != null || passwordFile != null) {
        throw Refusal.invalid("--catalogue-user and --catalogue-password-file need --catalogue");
      }
      Path note = EmbeddedAuditTrail.movedNote(data);
      if (Files.exists(note)) {
        throw Refusal.conflict(
            "the catalogue of this data folder is in "
                + Files.readString(note).strip()
                + "; name it with --catalogue, or delete "
                + note
                + " to do without what it holds");
      }
      return Map.of();
    }
    if (url().matches("(?is).*([?&]password=|//[^/?]*@).*")) {
      throw Refusal.invalid(
          "the catalogue's URL may not hold a login; use --catalogue-user, and"
              + " --catalogue-password-file or "
              + CatalogueSource.PASSWORD);
    }
    Map<String, String> environment =
        Map.of(
            CatalogueSource.URL, url(),
            CatalogueSource.USER, requireNonNullElse(user, context.variable(CatalogueSource.USER)),
            CatalogueSource.PASSWORD,
                SecretFiles.password(passwordFile, context.variable(CatalogueSource.PASSWORD)));
    try {
      new CatalogueSource(environment).getConnection().close();
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("the catalogue's URL must be like " + EXAMPLE);
    } catch (SQLException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the catalogue's database cannot be opened: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
    return environment;
  }
}
