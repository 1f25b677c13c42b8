package org.archivar.core.config;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.recording.mode.RecordingModes;

/** All keys of a document, for one set of drivers and recording modes. */
public final class DocumentKeys {
  /** Only editors use this key. It is taken out of a document before that is read. */
  static final Key<String> SCHEMA_LOCATION =
      Key.of(
          "$schema",
          Types.STRING,
          "$schema",
          "$schema",
          "Where an editor finds this schema. It is not stored.");

  private static final DocumentKeys STANDARD =
      new DocumentKeys(DriverDeclaration.bundled(), RecordingModes.STANDARD);

  private final RecordingModes modes;
  private final ConnectionReader connections;
  private final Map<Section, KeyGroup> entries = new EnumMap<>(Section.class);
  private final Map<Section, Key<List<Fields>>> lists = new EnumMap<>(Section.class);
  private final KeyGroup root;

  private DocumentKeys(List<DriverDeclaration> drivers, RecordingModes modes) {
    this.modes = modes;
    connections = new ConnectionReader(drivers);
    add(
        Section.CONNECTIONS,
        connections.keys(),
        "Connections",
        "Verbindungen",
        "The links to PLCs.");
    add(Section.VARIABLES, VariableReader.KEYS, "Variables", "Variablen", "The variables.");
    add(Section.ARCHIVES, ArchiveReader.keys(modes), "Archives", "Archive", "The archives.");
    add(Section.PROFILES, ProfileReader.KEYS, "Profiles", "Profile", "Saved filters.");
    add(Section.EXPORTS, ExportReader.KEYS, "Exports", "Exporte", "Saved exports.");
    add(Section.TEMPLATES, TemplateReader.KEYS, "Templates", "Vorlagen", "Own cascades.");
    add(Section.VIEWS, ViewReader.KEYS, "Views", "Ansichten", "Saved views of the console.");
    add(
        Section.REMOTES,
        RemoteReader.KEYS,
        "Remotes",
        "Andere Knoten",
        "Other nodes, whose archives can be read here.");
    root =
        KeyGroup.of(
                "configuration",
                "Each setting and each entry replaces the one of the same key, name or id; the rest"
                    + " stays.",
                SCHEMA_LOCATION)
            .plus(ConfigReader.SETTINGS)
            .plus(List.copyOf(lists.values()));
  }

  private void add(
      Section section, KeyGroup entry, String english, String german, String description) {
    entries.put(section, entry);
    lists.put(
        section,
        Key.of(
            section.key(),
            new KeyType.GroupList(section.singular, entry),
            english,
            german,
            description));
  }

  /** The keys with the drivers and modes that come with Archivar. */
  public static DocumentKeys standard() {
    return STANDARD;
  }

  public static DocumentKeys of(List<DriverDeclaration> drivers, RecordingModes modes) {
    return drivers.equals(DriverDeclaration.bundled()) && modes.equals(RecordingModes.STANDARD)
        ? STANDARD
        : new DocumentKeys(drivers, modes);
  }

  /** The document's own keys, from which all others are reached. */
  public KeyGroup root() {
    return root;
  }

  RecordingModes modes() {
    return modes;
  }

  ConnectionReader connections() {
    return connections;
  }

  /** The keys of one entry of the section. */
  KeyGroup entry(Section section) {
    return requireNonNull(entries.get(section));
  }

  Key<List<Fields>> list(Section section) {
    return requireNonNull(lists.get(section));
  }
}
