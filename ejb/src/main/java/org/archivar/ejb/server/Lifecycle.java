package org.archivar.ejb.server;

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
import org.archivar.core.access.Caller;
import org.archivar.core.app.RequestBody;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Role;
import org.archivar.core.server.HistorianServer;
import org.archivar.core.store.disk.FolderLock;
import org.archivar.ejb.catalogue.JpaCatalogue;
import org.jspecify.annotations.Nullable;

/** Opens the server when the application starts, and closes it when the application stops. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Lifecycle {
  @Inject private JpaCatalogue catalogue;
  @Inject private HistorianServer server;

  private @Nullable FolderLock lock;

  @PostConstruct
  void start() {
    try {
      Path data = ServerProducer.dataFolder();
      lock = FolderLock.acquire(data, FolderLock.DATA);
      catalogue.open(data);
      server.open();
      configureFrom("archivar.demo", "demo");
      correctDemo();
      configureFrom("archivar.config", "--config");
      server.connect();
    } catch (IOException | SQLException | RuntimeException e) {
      tellLauncher(e);
      closeAndUnlock(server::close);
      throw new IllegalStateException("Archivar cannot start: " + e.getMessage(), e);
    }
  }

  private void configureFrom(String property, String actor) throws IOException {
    String file = System.getProperty(property);
    if (file != null) {
      server.configureFrom(Path.of(file), actor);
    }
  }

  /** The demo's history has a correction, which only a server can make with an audit row. */
  private void correctDemo() throws IOException {
    String file = System.getProperty("archivar.demo.correction");
    if (file != null) {
      server
          .services()
          .corrections()
          .correct(
              new Caller("demo", Role.ENGINEER),
              System.getProperty("archivar.demo.archive"),
              RequestBody.of(Files.readAllBytes(Path.of(file))));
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
    closeAndUnlock(server::shutDown);
  }

  private void closeAndUnlock(Runnable close) {
    try (FolderLock unused = lock) {
      close.run();
    } catch (IOException e) {
      System.getLogger(Lifecycle.class.getName())
          .log(System.Logger.Level.WARNING, "The data folder stays locked", e);
    }
  }
}
