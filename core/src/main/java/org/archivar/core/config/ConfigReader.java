package org.archivar.core.config;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Remote;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Template;
import org.archivar.core.model.Variable;

/** Reads a whole document: its settings, and then each section after those that it refers to. */
final class ConfigReader {
  static final String FIRST_PROJECT = "Archivar";

  static final Key<String> PROJECT =
      Key.of(
          "project",
          PlantTypes.NAME,
          "Project",
          "Projekt",
          "Written into every archive file. Default: " + FIRST_PROJECT + ".");
  static final Key<ZoneId> ZONE =
      Key.of(
          "zone",
          Types.ZONE,
          "Time zone",
          "Zeitzone",
          "The zone of archives that name none, such as Europe/Berlin. Default: the server's.");
  private static final Key<Duration> FLUSH_INTERVAL =
      Key.of(
              "flushInterval",
              Types.duration(Duration.ZERO, Duration.ofMinutes(10)),
              "On the disk within",
              "Auf der Platte binnen",
              "Live samples are on the disk within this time.")
          .orElse("PT1S");
  private static final Key<Duration> MAX_FUTURE =
      Key.of(
              "maxFuture",
              Types.duration(Duration.ZERO, Duration.ofDays(366)),
              "Furthest future",
              "Maximale Zukunft",
              "How far ahead the time of a pushed or buffered sample may be.")
          .orElse("PT1M");

  /** The document's own keys, without its sections. */
  static final List<Key<?>> SETTINGS = List.of(PROJECT, ZONE, FLUSH_INTERVAL, MAX_FUTURE);

  private ConfigReader() {}

  static Configuration read(
      DocumentKeys keys,
      DriverRules rules,
      Fields settings,
      Function<Section, List<Fields>> sections) {
    String project = settings.get(PROJECT);
    ZoneId zone = settings.find(ZONE).orElse(ZoneOffset.UTC);
    Duration flushInterval = settings.get(FLUSH_INTERVAL);
    Duration maxFuture = settings.get(MAX_FUTURE);
    Stream.of(Section.values()).map(keys::list).forEach(settings::has);
    settings.refuseRest();

    List<Fields> declaredConnections = sections.apply(Section.CONNECTIONS);
    Map<String, Connection> connections =
        byName(
            declaredConnections.stream().map(each -> keys.connections().read(each, rules)),
            Connection::name);
    Map<String, Variable> variables =
        byName(
            new VariableReader(connections, rules).read(sections.apply(Section.VARIABLES)).stream(),
            Variable::name);
    References references = new References(connections, variables, rules);
    declaredConnections.forEach(each -> ConnectionReader.checkSelector(each, references));

    List<Fields> declaredArchives = sections.apply(Section.ARCHIVES);
    Map<String, Archive> archives =
        new ArchiveList(declaredArchives, keys.modes(), references, project, zone).read();
    Map<String, Selection> profiles = ProfileReader.read(sections.apply(Section.PROFILES), zone);
    Map<String, Remote> remotes =
        byName(sections.apply(Section.REMOTES).stream().map(RemoteReader::read), Remote::alias);
    ExportReader exportReader = new ExportReader(project, archives, remotes, profiles, zone);
    Map<String, SavedExport> exports =
        byName(sections.apply(Section.EXPORTS).stream().map(exportReader::read), SavedExport::name);
    for (Fields declared : declaredArchives) {
      Archive archive = archives.get(ArchiveReader.idOf(declared));
      if (archive != null) {
        ActionReader.checkExports(declared, archive, exports.keySet());
      }
    }
    sections.apply(Section.VIEWS).forEach(ViewReader::check);
    List<Template> templates =
        Stream.concat(
                Template.BUILT_IN.stream(),
                sections.apply(Section.TEMPLATES).stream().map(TemplateReader::read))
            .toList();
    return new Configuration(
        project,
        flushInterval,
        maxFuture,
        zone,
        connections,
        variables,
        archives,
        profiles,
        exports,
        templates,
        remotes);
  }

  private static <T> Map<String, T> byName(Stream<T> entries, Function<T, String> name) {
    Map<String, T> byName = new LinkedHashMap<>();
    entries.forEachOrdered(entry -> byName.put(name.apply(entry), entry));
    return Collections.unmodifiableMap(byName);
  }
}
