package org.archivar.ejb.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.SimulatedSignal;
import org.archivar.core.model.Template;
import org.archivar.core.model.Variable;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;

/** Reads and changes the configuration. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Configurations extends Service {
  private static final String BUILT_IN = "builtIn";

  @Inject private Plant plant;

  @Needs(Role.VIEWER)
  public ObjectNode document() {
    return plant.document().published();
  }

  @Needs(Role.ENGINEER)
  public List<ConfigDocument.Change> merge(Body body, boolean dryRun) throws IOException {
    ObjectNode submitted = DocumentSyntax.read(body.read());
    return plant.reconfigure(
        caller(), (document, rules) -> guarded(document, document.merge(submitted, rules)), dryRun);
  }

  /** What the server reads and writes, and whom it calls, is the administrator's business. */
  private ConfigDocument guarded(ConfigDocument before, ConfigDocument next) {
    next.configuration()
        .archives()
        .forEach(
            (id, archive) -> {
              Archive old = before.configuration().archives().get(id);
              if (!archive.reachOutside().equals(old == null ? List.of() : old.reachOutside())) {
                require(Role.ADMIN);
              }
            });
    if (!replayedFiles(before).containsAll(replayedFiles(next))
        || !before.configuration().remotes().equals(next.configuration().remotes())) {
      require(Role.ADMIN);
    }
    return withSameSqlExports(before, next);
  }

  /** All of such an export is the administrator's: what goes into the database, and when. */
  private ConfigDocument withSameSqlExports(ConfigDocument before, ConfigDocument next) {
    if (!sqlExports(before).equals(sqlExports(next))) {
      require(Role.ADMIN);
    }
    return next;
  }

  /** Each as it is written, with its target, which has the password. */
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

  private static Set<Path> replayedFiles(ConfigDocument document) {
    return document.configuration().variables().values().stream()
        .map(Variable::programme)
        .flatMap(
            programme ->
                programme instanceof SimulatedSignal.Replay replay
                    ? Stream.of(replay.file())
                    : Stream.empty())
        .collect(Collectors.toSet());
  }

  /** The history stays. */
  @Needs(Role.OPERATOR)
  public List<ConfigDocument.Change> remove(Section section, String name, boolean dryRun) {
    requireFor(section);
    return plant.reconfigure(
        caller(),
        (document, rules) -> {
          Archive archive =
              section == Section.ARCHIVES ? document.configuration().archives().get(name) : null;
          // Or removing it and adding it again would take its offload away.
          if (archive != null && !archive.reachOutside().isEmpty()) {
            require(Role.ADMIN);
          }
          return withSameSqlExports(document, document.without(section, name, rules));
        },
        dryRun);
  }

  /** A profile, a saved export or a view changes nothing about the plant. */
  private void requireFor(Section section) {
    require(
        List.of(Section.PROFILES, Section.EXPORTS, Section.VIEWS).contains(section)
            ? Role.OPERATOR
            : section == Section.REMOTES ? Role.ADMIN : Role.ENGINEER);
  }

  /** A document with only that section. The built-in templates stand beside it. */
  @Needs(Role.VIEWER)
  public ObjectNode saved(Section section) {
    ObjectNode part = document().retain(section.key());
    if (section == Section.TEMPLATES) {
      Template.BUILT_IN.stream().map(Template::described).forEach(part.putArray(BUILT_IN)::add);
    }
    return part;
  }

  /** One entry, or what {@link #saved} has given. */
  @Needs(Role.OPERATOR)
  public List<ConfigDocument.Change> save(Section section, Body body) throws IOException {
    requireFor(section);
    ObjectNode sent = DocumentSyntax.read(body.read()).without(BUILT_IN);
    ObjectNode part =
        sent.size() == 1 && sent.has(section.key())
            ? sent
            : sent.objectNode().set(section.key(), sent.arrayNode().add(sent));
    return plant.reconfigure(
        caller(),
        (document, rules) -> withSameSqlExports(document, document.merge(part, rules)),
        false);
  }

  /** Those of removed archives too, since an archive with such an id gets their history. */
  @Needs(Role.ENGINEER)
  public List<String> takenIds() throws IOException {
    return Stream.concat(
            plant.historian().idsOnDisk().stream(),
            plant.historian().configuration().archives().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  @Needs(Role.ENGINEER)
  public List<ConfigDocument.Change> applyTemplate(
      String base, String template, List<String> ids, List<String> functions, boolean dryRun)
      throws IOException {
    Set<String> used = Set.copyOf(plant.historian().idsOnDisk());
    return plant.reconfigure(
        caller(),
        (document, rules) -> {
          Configuration configuration = document.configuration();
          return document.merge(
              configuration
                  .template(template)
                  .on(configuration.archive(base), configuration, ids, functions, used),
              rules);
        },
        dryRun);
  }
}
