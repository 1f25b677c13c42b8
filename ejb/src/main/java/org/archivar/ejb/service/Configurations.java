package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.core.config.Archive;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.DocumentSyntax;
import org.archivar.core.config.Section;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;
import org.jspecify.annotations.Nullable;

/** Reads and changes the configuration, and looks into the PLCs to write it. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Configurations extends Service {
  @Inject private Plant plant;
  @Inject private Plcs plcs;

  /** A request's body, read only once the caller is known to be allowed. */
  @FunctionalInterface
  public interface Body {
    byte[] read() throws IOException;
  }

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

  /** Where the server writes, and whom it calls, is the administrator's business. */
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
    return next;
  }

  /** The history stays. */
  @Needs(Role.ENGINEER)
  public List<ConfigDocument.Change> remove(Section section, String name, boolean dryRun) {
    return plant.reconfigure(
        caller(), (document, rules) -> document.without(section, name, rules), dryRun);
  }

  @Needs(Role.ENGINEER)
  public List<BrowseEntry> browse(String connection, @Nullable String parent) {
    return plcs.browse(plant.historian().configuration().connection(connection).name(), parent);
  }
}
