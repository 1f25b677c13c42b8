package org.archivar.core.model;

import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.base.Refusal;

/** A checked configuration. The maps are by name or id, in the order of the document. */
public record Configuration(
    String project,
    Duration flushInterval,
    Duration maxFuture,
    ZoneId zone,
    Map<String, Connection> connections,
    Map<String, Variable> variables,
    Map<String, Archive> archives,
    Map<String, Selection> profiles,
    Map<String, SavedExport> exports,
    List<Template> templates,
    Map<String, Remote> remotes) {
  /** The archives that an aggregation archive is built on, from its source down. */
  public Stream<Archive> below(Archive archive) {
    return Stream.iterate(
            archive,
            Objects::nonNull,
            each ->
                each.recording()
                    .aggregation()
                    .map(level -> archives.get(level.source()))
                    .orElse(null))
        .skip(1);
  }

  /**
   * What the archive's digests hold: all that its own functions need, and all that the functions of
   * the archives built on it need.
   */
  public Set<DigestPart> partsKeptBy(Archive archive) {
    return Aggregate.partsOf(
        archives.values().stream()
            .filter(
                each ->
                    each.id().equals(archive.id())
                        || below(each).anyMatch(source -> source.id().equals(archive.id())))
            .flatMap(each -> each.recording().aggregation().stream())
            .flatMap(level -> level.functions().values().stream())
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  /** Maps each former name of a variable to the variable's current name. */
  public Map<String, String> currentNames() {
    Map<String, String> names = new HashMap<>();
    variables
        .values()
        .forEach(
            variable ->
                variable.formerNames().forEach(former -> names.put(former, variable.name())));
    return names;
  }

  public Template template(String name) {
    return templates.stream()
        .filter(template -> template.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.unknown(
                    "there is no template "
                        + Refusal.quote(name)
                        + "; there are "
                        + templates.stream()
                            .map(Template::name)
                            .collect(Collectors.joining(", "))));
  }

  /** The remote that has the archive; empty for an archive of this node. */
  public Optional<Remote> remoteOf(String id) {
    return Remote.holding(id, remotes);
  }

  /**
   * Returns an archive of this node. A remote's archive is refused, since it can only be read here.
   */
  public Archive archive(String id) {
    Archive archive = archives.get(id);
    if (archive == null) {
      Optional<Remote> remote = remoteOf(id);
      if (remote.isPresent()) {
        throw Refusal.conflict(
            "archive "
                + Refusal.quote(id)
                + " can only be read here; do this on "
                + remote.get()
                + " itself");
      }
      throw Refusal.unknown(
          "there is no archive "
              + Refusal.quote(id)
              + (archives.isEmpty()
                  ? "; none is configured yet"
                  : "; the archives are " + String.join(", ", archives.keySet()))
              + (remotes.isEmpty()
                  ? ""
                  : "; the remotes are " + String.join(", ", remotes.keySet())));
    }
    return archive;
  }

  public Variable variable(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw Refusal.unknown(
          "there is no variable " + Refusal.quote(name) + "; names are case-sensitive");
    }
    return variable;
  }

  public Connection connection(String name) {
    Connection connection = connections.get(name);
    if (connection == null) {
      throw Refusal.unknown("there is no connection " + Refusal.quote(name));
    }
    return connection;
  }
}
