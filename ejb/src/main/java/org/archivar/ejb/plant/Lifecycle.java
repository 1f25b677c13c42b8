package org.archivar.ejb.plant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.Secrets;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.store.disk.FolderLock;
import org.archivar.ejb.access.Logins;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.kafka.Relays;
import org.archivar.ejb.pair.Standby;
import org.jspecify.annotations.Nullable;

/**
 * Opens everything when the application starts, in order, and closes it when the application stops.
 */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Lifecycle {
  @Inject private Catalogue catalogue;
  @Inject private EventLog events;
  @Inject private Logins logins;
  @Inject private Plant plant;
  @Inject private Corrector corrector;
  @Inject private Relays relays;
  @Inject private Standby standby;

  private @Nullable FolderLock lock;

  @PostConstruct
  void start() {
    try {
      lock = FolderLock.acquire(DataFolder.root(), FolderLock.DATA);
      catalogue.open(DataFolder.root());
      standby.join();
      events.open();
      logins.open(DataFolder.root());
      ImportFolder.sweep(catalogue.all(Job.class));
      plant.open(standby::company);
      standby.open();
      configureFrom("archivar.demo", "demo");
      String correction = System.getProperty("archivar.demo.correction");
      if (correction != null) {
        corrector.correct(
            "demo", "R1", DocumentSyntax.read(Files.readAllBytes(Path.of(correction))));
      }
      configureFrom("archivar.config", "--config");
      plant.connect();
      events.raise(Events.Severity.INFO, "started", "server", "Archivar has started");
    } catch (IOException | SQLException | RuntimeException e) {
      tellLauncher(e);
      release();
      throw new IllegalStateException("Archivar cannot start: " + e.getMessage(), e);
    }
  }

  private void configureFrom(String property, String actor) throws IOException {
    String file = System.getProperty(property);
    if (file != null) {
      try {
        ObjectNode submitted = Secrets.readWithEnvironment(Path.of(file));
        plant.reconfigure(actor, (document, rules) -> document.merge(submitted, rules), false);
      } catch (Refusal refusal) {
        throw refusal.at(file);
      }
    }
  }

  /** Lets the launcher show the cause in one line instead of the server's log. */
  private static void tellLauncher(Exception cause) {
    String file = System.getProperty("archivar.refusal");
    try {
      // The container may try again while it tears the application down, and fail for that reason.
      if (file != null && !Files.exists(Path.of(file))) {
        Files.writeString(
            Path.of(file), cause instanceof Refusal ? cause.getMessage() : cause.toString());
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }

  @PreDestroy
  void stop() {
    release();
    events.raise(Events.Severity.INFO, "stopped", "server", "Archivar has stopped");
    events.save();
  }

  private void release() {
    try (FolderLock unused = lock) {
      relays.close();
      standby.retire();
      plant.close();
    } catch (IOException e) {
      events.raise(
          Events.Severity.ERROR, "disk-failing", "server", "closing the archives failed: " + e);
    }
  }
}
