package org.archivar.core.app;

import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.plant.PlantConfiguration;

/**
 * The one way by which a caller's edit reaches the configuration, so that {@link
 * ConfigurationRights} judge every edit.
 */
public final class ConfigurationEditor {
  private final PlantConfiguration configuration;
  private final Catalogue catalogue;

  public ConfigurationEditor(PlantConfiguration configuration, Catalogue catalogue) {
    this.configuration = configuration;
    this.catalogue = catalogue;
  }

  ConfigDocument document() {
    return configuration.document();
  }

  List<ConfigDocument.Change> edit(Caller caller, PlantConfiguration.Edit edit, boolean dryRun) {
    List<ConfigDocument.Change> changes =
        configuration.edit(
            caller.name(),
            (before, rules) -> {
              ConfigDocument next = edit.apply(before, rules);
              if (!caller.has(Role.ADMIN) && ConfigurationRights.needsAdmin(before, next)) {
                caller.require(Role.ADMIN);
              }
              return next;
            },
            dryRun);
    catalogue.awaitPartner();
    return changes;
  }
}
