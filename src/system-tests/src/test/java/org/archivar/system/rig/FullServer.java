package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real Payara Server with a fresh domain that listens on loopback only. */
public final class FullServer implements AutoCloseable {
  public static final String REALM_PASSWORD = "realm-secret";

  public final Client admin;

  private final Path home = TestEnvironment.TARGET.resolve("payara6");
  private final Path domains = TestEnvironment.scratch("domains");
  private final int adminPort = TestEnvironment.freePort();
  private final int jmxPort = TestEnvironment.freePort();
  private final ChildProcess process;

  public FullServer() throws IOException {
    TestParts.requireLong("Payara Server");
    Path template = home.resolve("glassfish/domains");
    try (Stream<Path> files = Files.walk(template)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, domains.resolve(template.relativize(file)));
      }
    }
    int httpPort = TestEnvironment.freePort();
    Path config = domains.resolve("domain1/config/domain.xml");
    Files.writeString(config, confined(Files.readString(config), httpPort));
    try (Stream<Path> jars = Files.list(TestEnvironment.PACKAGE.resolve("lib"))) {
      Path driver =
          jars.filter(jar -> jar.getFileName().toString().startsWith("postgresql-"))
              .findFirst()
              .orElseThrow();
      Files.copy(driver, domains.resolve("domain1/lib/postgresql.jar"));
    }
    admin = Client.admin(httpPort);
    process =
        new ChildProcess(
            Map.of("ARCHIVAR_ADMIN_PASSWORD", Client.PASSWORD, "HOME", domains.toString()),
            command("start-domain", "--verbose", "--domaindir", domains, "domain1"));
    process.awaitOutput("(startup time)");
  }

  private String confined(String domain, int httpPort) {
    String text = domain;
    for (int port : List.of(8080, 4848, 8181, 3700, 3820, 3920, 8686)) {
      text =
          replace(
              text,
              "port=\"" + port + "\"",
              "port=\""
                  + (port == 8080
                      ? httpPort
                      : port == 4848
                          ? adminPort
                          : port == 8686 ? jmxPort : TestEnvironment.freePort())
                  + "\"");
    }
    text =
        replace(text, "<network-listener port=", "<network-listener address=\"127.0.0.1\" port=");
    text = replace(text, "address=\"0.0.0.0\"", "address=\"127.0.0.1\"");
    text =
        text.replaceFirst(
            "<jvm-options>", "<jvm-options>-Djava.rmi.server.hostname=127.0.0.1</jvm-options>$0");
    text =
        replace(
            text,
            "<hazelcast-config-specific-configuration>",
            "<phone-home-runtime-configuration"
                + " enabled=\"false\"/><hazelcast-config-specific-configuration"
                + " enabled=\"false\">");
    text = replace(text, ";AUTO_SERVER=TRUE", "");
    text =
        replace(
            text,
            "<jvm-options>-server<",
            "<jvm-options>"
                + ChildProcess.SHORT_LIVED_JVM.replace(" ", "</jvm-options><jvm-options>")
                + "<");
    // The first configuration names no JMS service, and its default listens on every address.
    return text.replaceFirst(
        "<security-service",
        "<jms-service type=\"DISABLED\" default-jms-host=\"h\"><jms-host name=\"h\""
            + " host=\"127.0.0.1\" port=\""
            + TestEnvironment.freePort()
            + "\" lazy-init=\"false\"/></jms-service>$0");
  }

  private static String replace(String text, String old, String replacement) {
    assertThat(text).contains(old);
    return text.replace(old, replacement);
  }

  private Object[] command(Object... arguments) {
    return Stream.<Stream<Object>>of(
            Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
            Stream.of((Object[]) ChildProcess.QUICK_START.split(" ", -1)),
            Stream.of(
                "-Duser.home=" + domains,
                "-jar",
                home.resolve("glassfish/lib/client/appserver-cli.jar"),
                "--host",
                "127.0.0.1",
                "--port",
                adminPort),
            Stream.of(arguments))
        .flatMap(part -> part)
        .toArray();
  }

  public String asadmin(Object... arguments) {
    try (ChildProcess asadmin = new ChildProcess(Map.of(), command(arguments))) {
      assertThat(asadmin.exitCode()).withFailMessage(asadmin::output).isZero();
      return asadmin.output();
    }
  }

  /** Runs several commands in one start of asadmin. */
  public String script(String commands) throws IOException {
    Path passwords =
        Files.writeString(domains.resolve("passwords"), "AS_ADMIN_USERPASSWORD=" + REALM_PASSWORD);
    String output =
        asadmin(
            "--passwordfile",
            passwords,
            "multimode",
            "--file",
            Files.writeString(domains.resolve("commands"), commands));
    assertThat(output).doesNotContain(" failed.");
    return output;
  }

  public Jmx jmx() throws IOException {
    return new Jmx(jmxPort);
  }

  public Path data() {
    return domains.resolve("domain1/archivar");
  }

  public ProcessHandle jvm() {
    return process.handle().children().findFirst().orElseThrow();
  }

  @Override
  public void close() {
    process.kill();
  }
}
