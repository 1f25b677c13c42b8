package org.archivar.ejb.server;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.nio.file.Path;
import org.archivar.core.app.Services;
import org.archivar.core.pair.PairSettings;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.server.HistorianServer;
import org.archivar.core.server.ServerSettings;
import org.archivar.core.standby.StandbyOptions;

/**
 * Makes the one server of this deployment from the container's services, and offers it to other
 * beans.
 */
@ApplicationScoped
public class ServerProducer {
  @Inject private ContainerPlatform platform;

  private HistorianServer server;

  @PostConstruct
  void create() {
    server =
        new HistorianServer(
            platform,
            new ServerSettings(
                new DataFolder(dataFolder()),
                Runtime.getRuntime().maxMemory(),
                System.getenv().getOrDefault("ARCHIVAR_ADMIN_PASSWORD", ""),
                new StandbyOptions(
                    setting("node", PairSettings.NODE_VARIABLE),
                    setting("partner", PairSettings.PARTNER_VARIABLE),
                    setting("partnerCaFile", PairSettings.CA_FILE_VARIABLE))));
  }

  @Produces
  public HistorianServer server() {
    return server;
  }

  @Produces
  public Services services() {
    return server.services();
  }

  /**
   * The property {@code archivar.data}, else {@code ARCHIVAR_DATA}, else a folder in Payara's
   * domain.
   */
  public static Path dataFolder() {
    String named = System.getProperty("archivar.data", System.getenv("ARCHIVAR_DATA"));
    return (named != null
            ? Path.of(named)
            : Path.of(System.getProperty("com.sun.aas.instanceRoot", ""), "archivar"))
        .toAbsolutePath();
  }

  private static String setting(String property, String variable) {
    return System.getProperty("archivar." + property, System.getenv().getOrDefault(variable, ""))
        .strip();
  }
}
