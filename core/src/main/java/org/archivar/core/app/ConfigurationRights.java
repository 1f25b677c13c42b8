package org.archivar.core.app;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.model.Archive;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.SimulatedSignal;
import org.archivar.core.model.Variable;

/**
 * Who may configure what. What the server reads and writes, and whom it calls, is the
 * administrator's business.
 */
final class ConfigurationRights {
  private ConfigurationRights() {}

  /** The role that may add and remove the entries of a section. */
  static Role toEdit(Section section) {
    // A profile, a saved export or a view changes nothing about the plant.
    if (List.of(Section.PROFILES, Section.EXPORTS, Section.VIEWS).contains(section)) {
      return Role.OPERATOR;
    }
    return section == Section.REMOTES ? Role.ADMIN : Role.ENGINEER;
  }

  /** Whether the change names or drops a folder, a file, a database, a broker or a URL. */
  static boolean needsAdmin(ConfigDocument before, ConfigDocument next) {
    // A removed archive counts too, or removing it and adding it again would take its offload away.
    return !outsideTargets(before).equals(outsideTargets(next))
        || !replayedFiles(before).containsAll(replayedFiles(next))
        || !before.configuration().remotes().equals(next.configuration().remotes())
        || !sqlExports(before).equals(sqlExports(next));
  }

  private static Map<String, List<Object>> outsideTargets(ConfigDocument document) {
    return document.configuration().archives().values().stream()
        .filter(archive -> !archive.adminOnlySettings().isEmpty())
        .collect(Collectors.toMap(Archive::id, Archive::adminOnlySettings));
  }

  private static Set<Path> replayedFiles(ConfigDocument document) {
    return document.configuration().variables().values().stream()
        .map(Variable::simulation)
        .flatMap(
            signal ->
                signal instanceof SimulatedSignal.Replay replay
                    ? Stream.of(replay.file())
                    : Stream.empty())
        .collect(Collectors.toSet());
  }

  /**
   * Each export into a database as it is written, since what goes there and when counts too, with
   * its target and password.
   */
  private static Map<JsonNode, RetentionPolicy.Sql> sqlExports(ConfigDocument document) {
    Map<JsonNode, RetentionPolicy.Sql> found = new HashMap<>();
    Map<String, SavedExport> exports = document.configuration().exports();
    if (exports.values().stream().anyMatch(export -> export.database() != null)) {
      for (JsonNode entry : document.published().path(Section.EXPORTS.key())) {
        RetentionPolicy.Sql database =
            requireNonNull(exports.get(entry.path("name").asText())).database();
        if (database != null) {
          found.put(entry, database);
        }
      }
    }
    return found;
  }
}
