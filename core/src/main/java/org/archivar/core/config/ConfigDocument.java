package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.recording.mode.RecordingModes;
import org.jspecify.annotations.Nullable;

/** The configuration as users wrote it, always valid, and never changed in place. */
public final class ConfigDocument {
  /** One difference between two documents, without secrets. A setting's name is its key. */
  public record Change(
      String action,
      String kind,
      String name,
      @Nullable JsonNode before,
      @Nullable JsonNode after) {}

  private final ObjectNode tree;
  private final Configuration configuration;
  private final Secrets secrets;

  ConfigDocument(ObjectNode tree, Configuration configuration, DocumentKeys keys) {
    secrets = Secrets.of(keys);
    this.tree = tree;
    this.configuration = configuration;
  }

  /**
   * The document of a new server. The zone is written down, so that moving the data moves no cycle.
   */
  public static ConfigDocument initial(ZoneId zone) {
    return of(
        JsonNodeFactory.instance
            .objectNode()
            .put(ConfigReader.PROJECT.name(), ConfigReader.FIRST_PROJECT)
            .put(ConfigReader.ZONE.name(), zone.getId()));
  }

  /** Reads a document that was stored before, and so has passed the drivers' rules. */
  public static ConfigDocument of(ObjectNode stored) {
    return new DocumentDraft(stored, DocumentKeys.standard()).check(DriverRules.NONE);
  }

  public Configuration configuration() {
    return configuration;
  }

  /** A copy of the document without its secrets. */
  public ObjectNode published() {
    return secrets.hiddenIn(tree);
  }

  /** A copy of the document with its secrets, for the catalogue. */
  public ObjectNode tree() {
    return tree.deepCopy();
  }

  /** Settings and entries of the submitted document replace those of the same key, name or id. */
  public ConfigDocument merge(ObjectNode submitted, DriverRules rules) {
    return merge(submitted, Set.of(), rules);
  }

  /** Removes the variables and merges in one step, which is checked as a whole. */
  public ConfigDocument merge(
      ObjectNode submitted, Set<String> removedVariables, DriverRules rules) {
    return merge(submitted, removedVariables, rules, RecordingModes.STANDARD);
  }

  /** Merges a document that may use other recording modes than those that come with Archivar. */
  public ConfigDocument merge(ObjectNode submitted, DriverRules rules, RecordingModes modes) {
    return merge(submitted, Set.of(), rules, modes);
  }

  private ConfigDocument merge(
      ObjectNode submitted, Set<String> removedVariables, DriverRules rules, RecordingModes modes) {
    DocumentDraft draft = new DocumentDraft(tree, DocumentKeys.of(rules.drivers(), modes));
    removedVariables.forEach(name -> draft.remove(Section.VARIABLES, name));
    draft.merge(submitted.deepCopy());
    ConfigDocument next = draft.check(rules);
    next.configuration
        .archives()
        .values()
        .forEach(archive -> requireSameTables(archive, next.configuration.project()));
    return next;
  }

  private void requireSameTables(Archive next, String project) {
    Archive before = configuration.archives().get(next.id());
    if (before != null
        && before.retentionPolicy().offload() instanceof RetentionPolicy.Sql old
        && next.retentionPolicy().offload() instanceof RetentionPolicy.Sql now
        && !project.equals(configuration.project())
        && !old.prefix().equals(now.prefix())) {
      throw Refusal.conflict(
          "the tables of archive "
              + next.id()
              + " are named after the project; set its offload.tablePrefix to "
              + Refusal.quote(old.prefix())
              + ", or its history there would be out of sight");
    }
  }

  /** Removes an entry. That is refused while another entry still names it. */
  public ConfigDocument without(Section section, String name, DriverRules rules) {
    DocumentDraft draft =
        new DocumentDraft(tree, DocumentKeys.of(rules.drivers(), RecordingModes.STANDARD));
    if (!draft.remove(section, name)) {
      throw section.unknown(name);
    }
    try {
      return draft.check(rules);
    } catch (InvalidConfiguration e) {
      throw Refusal.conflict(
          "the "
              + section.singular
              + " "
              + Refusal.quote(name)
              + " is still in use; first change "
              + e.faults().get(0).path());
    }
  }

  public List<Change> changesSince(ConfigDocument before) {
    List<Change> changes = new ArrayList<>();
    compare("setting", Section.settingsOf(before.tree), Section.settingsOf(tree), changes);
    for (Section section : Section.values()) {
      compare(section.singular, section.entries(before.tree), section.entries(tree), changes);
    }
    return changes;
  }

  private void compare(
      String kind,
      Map<String, JsonNode> before,
      Map<String, JsonNode> after,
      List<Change> changes) {
    after.forEach(
        (name, entry) -> {
          JsonNode old = before.get(name);
          if (!entry.equals(old)) {
            changes.add(
                new Change(
                    old == null ? "added" : "changed",
                    kind,
                    name,
                    old == null ? null : secrets.hiddenIn(old),
                    secrets.hiddenIn(entry)));
          }
        });
    before.forEach(
        (name, old) -> {
          if (!after.containsKey(name)) {
            changes.add(new Change("removed", kind, name, secrets.hiddenIn(old), null));
          }
        });
  }
}
