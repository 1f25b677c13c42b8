package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.archivar.core.base.Refusal;
import org.archivar.core.store.disk.FolderLock;
import org.archivar.core.store.disk.LocalDisk;
import org.jspecify.annotations.Nullable;

/**
 * Payara Micro as a child process that has the data folder to itself and never outlives the
 * launcher.
 */
final class PayaraProcess implements Closeable {
  /**
   * How long the server may take to stop. The service definitions in the package and in the manual
   * wait longer.
   */
  private static final long STOP_SECONDS = 120;

  private static final long PREDECESSOR_SECONDS = 20;

  private final ServerOptions options;
  private final PrintStream out;
  private final Path data;
  private final FolderLock lock;
  private final @Nullable ServerIdentity identity;
  private final Map<String, String> environment;
  private volatile boolean stopping;

  PayaraProcess(ServerOptions options, Path data) throws IOException, InterruptedException {
    this.options = options;
    this.data = data;
    out = options.context.out();
    if (data.toString().contains(";")) {
      throw Refusal.invalid(
          "the path of the data folder may not have a semicolon, which the catalogue's database"
              + " cannot take");
    }
    identity = options.tls.identity();
    environment = new HashMap<>(options.pair.environment(options.catalogue.isOn()));
    environment.putAll(options.catalogue.environment(data));
    if (!Files.exists(data)) {
      options.checkPort();
    }
    lock = FolderLock.acquire(data, "launcher.lock");
    awaitPredecessor();
    options.checkPort();
    LocalDisk.deleteTree(scratch());
    Files.createDirectories(scratch());
    Files.createDirectories(data.resolve("logs"));
  }

  /** The server of a launcher that was killed takes a moment to stop. */
  private void awaitPredecessor() throws IOException, InterruptedException {
    for (int second = 0; ; second++) {
      try {
        FolderLock.acquire(data, FolderLock.DATA).close();
        // The old server frees the folder before its port and its database.
        TimeUnit.SECONDS.sleep(second == 0 ? 0 : 2);
        return;
      } catch (Refusal inUse) {
        if (second == PREDECESSOR_SECONDS) {
          throw inUse;
        }
        TimeUnit.SECONDS.sleep(1);
      }
    }
  }

  /** The folder for files that last only as long as this run. */
  Path scratch() {
    return data.resolve("archivar.tmp");
  }

  /** Returns the exit code once the server has ended. */
  int run(List<String> properties) throws IOException, InterruptedException {
    JdbcDrivers drivers = new JdbcDrivers(data);
    drivers.names().forEach(name -> out.println("Added the JDBC driver " + name));
    out.println("Starting Archivar with its data in " + data + " ...");
    if (identity != null) {
      byte[] random = new byte[24];
      new SecureRandom().nextBytes(random);
      String password = HexFormat.of().formatHex(random);
      identity.store(keyStore(), password);
      environment.put(ServerMain.KEY_STORE_PASSWORD, password);
    }
    ProcessBuilder builder =
        new ProcessBuilder(command(properties, drivers))
            .directory(data.toFile())
            .redirectErrorStream(true)
            .redirectOutput(data.resolve("logs/output.log").toFile());
    builder.environment().putAll(environment);
    Process server = builder.start();
    options.context.atExit().accept(() -> stop(server));
    while (server.isAlive() && !Files.exists(scratch().resolve("booted"))) {
      server.waitFor(100, TimeUnit.MILLISECONDS);
    }
    if (!stopping && !answers()) {
      stop(server);
      Path refusal = scratch().resolve("refusal");
      throw Refusal.invalid(
          Files.exists(refusal)
              ? Files.readString(refusal)
              : "the server did not start; see " + data.resolve("logs"));
    }
    if (!stopping) {
      announce();
    }
    int code = server.waitFor();
    if (!stopping) {
      throw Refusal.conflict(
          "the server ended with code " + code + "; see " + data.resolve("logs"));
    }
    return 0;
  }

  /** The key store's password is new for each run, and is only in the server's environment. */
  private Path keyStore() {
    return scratch().resolve("tls.p12");
  }

  /**
   * Asks for the health on a bare socket, since the certificate need not name the address used
   * here.
   */
  private boolean answers() {
    InetAddress address =
        options.address().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : options.address();
    try (Socket socket =
        (identity == null ? SocketFactory.getDefault() : identity.clientSockets())
            .createSocket(address, options.port)) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write("GET /archivar/api/v1/health HTTP/1.0\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(10_000), UTF_8)
          .contains("\r\n{\"status\"");
    } catch (IOException e) {
      return false;
    }
  }

  private void announce() {
    Path password = data.resolve("admin-password");
    out.println("Archivar is running: " + options.url());
    out.println(
        "Log in as admin; "
            + (Files.exists(password)
                ? "its first password is in " + password
                : "ARCHIVAR_ADMIN_PASSWORD sets the password"));
    if (identity != null) {
      identity.warning().ifPresent(warning -> out.println("Warning: " + warning));
    } else if (!options.address().isLoopbackAddress()) {
      out.println("Warning: passwords cross the network in clear text; give --tls-cert");
    }
    out.println("Stop it with Ctrl+C.");
  }

  private List<String> command(List<String> properties, JdbcDrivers drivers) throws IOException {
    Path files = serverFiles();
    Path micro = files.resolve("payara-micro.jar");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(moduleOptions(micro));
    command.addAll(
        List.of(
            "-Dfile.encoding=UTF-8",
            "-Djava.io.tmpdir=" + scratch(),
            "-Darchivar.data=" + data,
            "-Darchivar.bind=" + options.address().getHostAddress(),
            "-Darchivar.booted=" + scratch().resolve("booted"),
            "-Darchivar.refusal=" + scratch().resolve("refusal"),
            "-Dcom.sun.xml.ws.monitoring.endpoint=false"));
    if (options.config != null) {
      command.add("-Darchivar.config=" + options.config.toAbsolutePath());
    }
    if (identity != null) {
      command.add("-Djavax.net.ssl.keyStore=" + keyStore());
      command.add("-Djdk.tls.rejectClientInitiatedRenegotiation=true");
    }
    if (options.catalogue.isOn()) {
      command.add("-Darchivar.dataSource=jdbc/archivar");
    }
    command.addAll(properties);
    Stream.of(options.context.variable("ARCHIVAR_JAVA_OPTS").split("\\s+", -1))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    List<String> classPath =
        new ArrayList<>(
            List.of(micro.toString(), jarOf(ServerMain.class), jarOf(org.postgresql.Driver.class)));
    classPath.addAll(drivers.classPath());
    command.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, classPath),
            ServerMain.class.getName(),
            "--noHazelcast",
            "--disablePhoneHome",
            "--port",
            Integer.toString(options.port),
            "--logProperties",
            files.resolve("logging.properties").toString(),
            "--prebootcommandfile",
            script("pre-boot.txt", identity != null, "tls.txt"),
            "--postbootcommandfile",
            script("post-boot.txt", options.catalogue.isOn(), "postgresql.txt"),
            "--deploy",
            files.resolve("plc.rar").toString(),
            "--deploy",
            files.resolve("archivar.war").toString()));
    return command;
  }

  /** The package's folder with Payara Micro, the application and Payara's command files. */
  private static Path serverFiles() {
    return Path.of(System.getProperty("archivar.home")).toAbsolutePath().resolve("server");
  }

  /** What the jar's manifest would grant if it were run with -jar. */
  private static List<String> moduleOptions(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Attributes manifest = file.getManifest().getMainAttributes();
      return Stream.of("Add-Opens", "Add-Exports")
          .flatMap(
              key ->
                  Stream.of(manifest.getValue(key).split(" ", -1))
                      .map(
                          name ->
                              "--" + key.toLowerCase(Locale.ROOT) + "=" + name + "=ALL-UNNAMED"))
          .toList();
    }
  }

  /** Writes a command file for Payara. If the option is chosen, its commands are appended. */
  private String script(String name, boolean chosen, String option) throws IOException {
    Path files = serverFiles();
    return Files.writeString(
            scratch().resolve(name),
            Files.readString(files.resolve(name))
                + (chosen ? Files.readString(files.resolve(option)) : ""))
        .toString();
  }

  private static String jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()))
        .toString();
  }

  private void stop(Process server) {
    stopping = true;
    try {
      server.getOutputStream().close();
      if (!server.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
        server.destroyForcibly().waitFor();
      }
    } catch (IOException | InterruptedException e) {
      server.destroyForcibly();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
