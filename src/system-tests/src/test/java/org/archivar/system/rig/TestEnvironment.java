package org.archivar.system.rig;

import com.microsoft.sqlserver.jdbc.SQLServerDriver;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Where the tests find the built packages and outside data, and where they may write. */
public final class TestEnvironment {
  public static final Path CHECKOUT = Path.of(System.getProperty("archivar.checkout"));
  public static final String VERSION = System.getProperty("archivar.version");
  public static final Path PACKAGE =
      CHECKOUT.resolve("ear/micro/target/archivar-" + VERSION + "/archivar");
  public static final Path TARGET = CHECKOUT.resolve("src/system-tests/target");
  public static final Path PEERS = CHECKOUT.resolve("src/system-tests/peers");
  public static final Path DATA =
      CHECKOUT.resolve(System.getenv().getOrDefault("ARCHIVAR_TEST_DATA", "../shared/data"));

  public static final String PYTHON =
      System.getenv().getOrDefault("ARCHIVAR_TEST_PYTHON", "/usr/bin/python3");

  private static final int FORK = Integer.getInteger("archivar.fork", 0);
  private static final int PORT_RANGES = 8;
  private static final int PORTS_PER_FORK = 1_500;
  private static final Set<Integer> GIVEN_OUT = ConcurrentHashMap.newKeySet();

  private TestEnvironment() {}

  public static Path scratch(String name) {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(TARGET.resolve("scratch")), name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the JDBC driver of SQL Server, which the package lacks, to a data folder. */
  static Path withDriver(Path data) {
    try {
      URL jar = SQLServerDriver.class.getProtectionDomain().getCodeSource().getLocation();
      try (InputStream bytes = jar.openStream()) {
        Files.copy(bytes, Files.createDirectory(data.resolve("drivers")).resolve("mssql-jdbc.jar"));
      }
      return data;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a free loopback port. It lies below the range of outgoing ports, so that no connection
   * takes it before its server does. Each fork has its own range.
   */
  public static int freePort() {
    while (true) {
      int port =
          20_000
              + FORK % PORT_RANGES * PORTS_PER_FORK
              + ThreadLocalRandom.current().nextInt(PORTS_PER_FORK);
      try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        if (GIVEN_OUT.add(port)) {
          return port;
        }
      } catch (IOException taken) {
        GIVEN_OUT.add(port);
      }
    }
  }
}
