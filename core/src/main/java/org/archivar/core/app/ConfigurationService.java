package org.archivar.core.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.access.Caller;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Template;
import org.archivar.core.plant.Plant;

/** Reads and changes the configuration. */
public final class ConfigurationService {
  private static final String BUILT_IN = "builtIn";

  private final Plant plant;
  private final ConfigurationEditor editor;

  public ConfigurationService(Plant plant, ConfigurationEditor editor) {
    this.plant = plant;
    this.editor = editor;
  }

  /** The document without its secrets. */
  public ObjectNode document(Caller caller) {
    caller.require(Role.VIEWER);
    return editor.document().published();
  }

  public JsonNode entry(Caller caller, Section section, String name) {
    return section.entry(document(caller), name);
  }

  /** A document with only that section. The built-in templates stand beside the saved ones. */
  public ObjectNode section(Caller caller, Section section) {
    ObjectNode part = document(caller).retain(section.key());
    if (section == Section.TEMPLATES) {
      Template.BUILT_IN.stream().map(Template::described).forEach(part.putArray(BUILT_IN)::add);
    }
    return part;
  }

  public byte[] schema(Caller caller, ConfigSchema schema) {
    caller.require(Role.VIEWER);
    return schema.bytes();
  }

  public List<ConfigDocument.Change> merge(Caller caller, RequestBody body, boolean dryRun)
      throws IOException {
    caller.require(Role.ENGINEER);
    ObjectNode submitted = body.document();
    return editor.edit(caller, (document, rules) -> document.merge(submitted, rules), dryRun);
  }

  /** Saves one entry of a section, or what {@link #section} has given. */
  public List<ConfigDocument.Change> save(Caller caller, Section section, RequestBody body)
      throws IOException {
    caller.require(ConfigurationRights.toEdit(section));
    ObjectNode sent = body.document().without(BUILT_IN);
    ObjectNode part =
        sent.size() == 1 && sent.has(section.key())
            ? sent
            : sent.objectNode().set(section.key(), sent.arrayNode().add(sent));
    return editor.edit(caller, (document, rules) -> document.merge(part, rules), false);
  }

  /** Removes an entry. The history of an archive or a variable stays. */
  public List<ConfigDocument.Change> remove(
      Caller caller, Section section, String name, boolean dryRun) {
    caller.require(ConfigurationRights.toEdit(section));
    return editor.edit(caller, (document, rules) -> document.without(section, name, rules), dryRun);
  }

  /**
   * The ids of all archives, the removed ones too, since an archive with such an id gets their
   * history.
   */
  public List<String> takenIds(Caller caller) throws IOException {
    caller.require(Role.ENGINEER);
    return Stream.concat(
            plant.historian().folders().idsOnDisk().stream(),
            plant.configuration().archives().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public List<ConfigDocument.Change> addCascade(Caller caller, CascadeRequest request)
      throws IOException {
    caller.require(Role.ENGINEER);
    Set<String> used = Set.copyOf(plant.historian().folders().idsOnDisk());
    return editor.edit(
        caller,
        (document, rules) -> {
          Configuration configuration = document.configuration();
          return document.merge(
              configuration
                  .template(request.template())
                  .on(
                      configuration.archive(request.archive()),
                      configuration,
                      request.ids(),
                      request.functions(),
                      used),
              rules);
        },
        request.dryRun());
  }
}
