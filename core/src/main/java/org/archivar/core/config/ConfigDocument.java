package org.archivar.core.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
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

  static final String FIRST_PROJECT = "Archivar";

  private final ObjectNode tree;
  private final Configuration configuration;

  private ConfigDocument(ObjectNode tree, Configuration configuration) {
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
            .put("project", FIRST_PROJECT)
            .put("zone", zone.getId()));
  }

  /** A document that was stored before, and so has passed the drivers' rules. */
  public static ConfigDocument of(ObjectNode stored) {
    return new Draft(stored).check(DriverRules.NONE);
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Without its secrets. */
  public ObjectNode published() {
    return Secrets.without(tree);
  }

  /** With its secrets, for the catalogue. */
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
    Draft draft = new Draft(tree);
    removedVariables.forEach(draft.section(Section.VARIABLES)::remove);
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
        && before.keeping().offload() instanceof RetentionPolicy.Sql old
        && next.keeping().offload() instanceof RetentionPolicy.Sql now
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

  /** Refused while another entry still names this one. */
  public ConfigDocument without(Section section, String name, DriverRules rules) {
    Draft draft = new Draft(tree);
    if (draft.section(section).remove(name) == null) {
      throw Refusal.unknown("there is no " + section.singular + " " + Refusal.quote(name));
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
    compare("setting", settings(before.tree), settings(tree), changes);
    for (Section section : Section.values()) {
      compare(section.singular, section.entries(before.tree), section.entries(tree), changes);
    }
    return changes;
  }

  private static void compare(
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
                    old == null ? null : Secrets.without(old),
                    Secrets.without(entry)));
          }
        });
    before.forEach(
        (name, old) -> {
          if (!after.containsKey(name)) {
            changes.add(new Change("removed", kind, name, Secrets.without(old), null));
          }
        });
  }

  private static Map<String, JsonNode> settings(ObjectNode document) {
    Map<String, JsonNode> settings = new LinkedHashMap<>();
    document.properties().forEach(field -> settings.put(field.getKey(), field.getValue()));
    Stream.of(Section.values()).forEach(section -> settings.remove(section.key));
    return settings;
  }

  /**
   * A document being changed. A fault in a submitted entry is named by its place in the submission.
   */
  private static final class Draft {
    private final ObjectNode settings = JsonNodeFactory.instance.objectNode();
    private final Map<Section, Map<String, JsonNode>> sections = new EnumMap<>(Section.class);
    private final IdentityHashMap<JsonNode, String> places = new IdentityHashMap<>();
    private final List<InvalidConfiguration.Fault> faults = new ArrayList<>();

    Draft(ObjectNode base) {
      ObjectNode copy = base.deepCopy();
      settings.setAll(settings(copy));
      Stream.of(Section.values()).forEach(section -> sections.put(section, section.entries(copy)));
    }

    Map<String, JsonNode> section(Section section) {
      return requireNonNull(sections.get(section));
    }

    void merge(ObjectNode submitted) {
      // It only tells an editor where the schema is.
      submitted.remove("$schema");
      settings.setAll(settings(submitted));
      Fields root = new Fields(submitted, "", faults);
      for (Section section : Section.values()) {
        Set<String> seen = new HashSet<>();
        root.list(section.key)
            .forEach(
                (place, entry) -> {
                  String name = entry.path(section.identity).asText();
                  if (!name.isEmpty() && !seen.add(name)) {
                    root.fault(
                        place + "." + section.identity,
                        Refusal.quote(name) + " stands twice in the document");
                    return;
                  }
                  if (section == Section.VARIABLES && !section(section).containsKey(name)) {
                    entry.path("formerNames").forEach(former -> rename(former.asText(), name));
                  }
                  Secrets.keep(
                      section(section).getOrDefault(name, MissingNode.getInstance()), entry);
                  keepArrivedVariables(section(section).get(name), entry);
                  places.put(entry, place);
                  section(section).put(name.isEmpty() ? place : name, entry);
                });
      }
    }

    /** A document that was written before they came from Kafka does not take them out again. */
    private static void keepArrivedVariables(@Nullable JsonNode old, JsonNode submitted) {
      if (old != null
          && old.has("variables")
          && submitted instanceof ObjectNode archive
          && Stream.of(old, submitted).allMatch(each -> each.path("recording").has("consume"))) {
        archive.putIfAbsent("variables", old.get("variables"));
      }
    }

    /** The old entry goes, and the stored archives follow to the new name. */
    private void rename(String former, String name) {
      JsonNode old = section(Section.VARIABLES).get(former);
      if (old == null || places.containsKey(old)) {
        return;
      }
      section(Section.VARIABLES).remove(former);
      section(Section.CONNECTIONS)
          .values()
          .forEach(
              connection -> VariableRenaming.rename(connection, "selectorVariable", former, name));
      section(Section.ARCHIVES)
          .values()
          .forEach(archive -> VariableRenaming.rename((ObjectNode) archive, former, name));
    }

    ConfigDocument check(DriverRules rules) {
      Configuration configuration =
          new ConfigReader(rules).read(new Fields(settings, "", faults), this::fields);
      if (!faults.isEmpty()) {
        throw new InvalidConfiguration(faults);
      }
      sections.forEach(
          (section, entries) -> settings.putArray(section.key).addAll(entries.values()));
      return new ConfigDocument(settings, configuration);
    }

    private List<Fields> fields(Section section) {
      return section(section).entrySet().stream()
          .map(
              entry ->
                  new Fields(
                      entry.getValue(),
                      places.getOrDefault(
                          entry.getValue(),
                          section.key + "[" + Refusal.quote(entry.getKey()) + "]"),
                      faults))
          .toList();
    }
  }
}
