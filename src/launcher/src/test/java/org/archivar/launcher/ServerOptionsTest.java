package org.archivar.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.launcher.terminal.ProcessContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What {@code serve} checks before it boots a server. */
class ServerOptionsTest {
  @TempDir Path folder;
  private Shell shell;

  /** Holds the port that is given to {@code serve}, so that no test can get as far as booting. */
  private ServerSocket taken;

  @BeforeEach
  void takeAPort() throws IOException {
    shell = new Shell(folder);
    taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  @AfterEach
  void freeThePort() throws IOException {
    taken.close();
  }

  /** Each refusal is one line, and leaves no data folder behind. */
  private String refusal(Object... options) {
    String err =
        shell
            .run(
                1,
                Stream.concat(
                        Stream.of("serve", "--port", taken.getLocalPort()), Stream.of(options))
                    .toArray())
            .err();
    assertThat(err.lines()).singleElement().asString().startsWith("archivar: ");
    assertThat(folder.resolve("data")).doesNotExist();
    return err;
  }

  private ServerOptions parse(Object... options) throws Exception {
    CommandLine command =
        new CommandLine(
            ServerOptions.class,
            new CommandFactory(
                new ProcessContext(
                    shell.environment,
                    folder,
                    System.out,
                    System.out,
                    System.err,
                    null,
                    work -> {})));
    command.parseArgs(Stream.of(options).map(Object::toString).toArray(String[]::new));
    return command.getCommand();
  }

  @Test
  void takenOrImpossiblePortIsRefused() {
    assertThat(refusal()).contains("cannot listen on port " + taken.getLocalPort());
    assertThat(shell.run(1, "serve", "--port", 65_536).err()).contains("from 1 to 65535");
  }

  @Test
  void faultyConfigurationIsRefusedWithItsFileAndPath() throws IOException {
    Path plant =
        Files.writeString(folder.resolve("plant.yaml"), "variables: [{name: a, type: FLOAT}]");

    assertThat(refusal("--config", plant)).contains("plant.yaml", "variables[0].type");
  }

  @Test
  void announcedUrlFollowsAddressAndTls() throws Exception {
    assertThat(parse().url()).isEqualTo("http://127.0.0.1:8080/archivar/");
    assertThat(parse("--bind", "0.0.0.0", "--port", 81).url())
        .isEqualTo("http://127.0.0.1:81/archivar/");
    assertThat(parse("--bind", "::1", "--tls-cert", "any.pem").url())
        .isEqualTo("https://[::1]:8080/archivar/");
  }

  @Test
  void chainIsPutInOrderFromTheKeysOwnCertificate() throws Exception {
    TestKey root = TestKey.selfSigned("root");
    TestKey middle = TestKey.make("middle", root, 2999);
    TestKey own = TestKey.make("historian", middle, 2999);
    Path pem =
        TestKey.pem(
            folder.resolve("all.pem"),
            root.certificate(),
            TestKey.selfSigned("stranger").certificate(),
            own.privateKey(),
            own.certificate(),
            middle.certificate());

    ServerIdentity identity = parse("--tls-cert", pem).tls.identity();

    assertThat(identity.chain())
        .containsExactly(own.certificate(), middle.certificate(), root.certificate());
    assertThat(identity.warning()).isEmpty();
  }

  @Test
  void expiredCertificateOnlyWarns() throws Exception {
    TestKey old = TestKey.make("historian", null, 2001);
    Path pem = TestKey.pem(folder.resolve("old.pem"), old.certificate(), old.privateKey());

    assertThat(parse("--tls-cert", pem).tls.identity().warning().orElseThrow())
        .contains("to 2001-");
  }

  @Test
  void pkcs12OpensWithThePasswordOfTheFileOrElseOfTheEnvironment() throws Exception {
    TestKey key = TestKey.selfSigned("historian");
    Path store = folder.resolve("keys.p12");
    try (OutputStream out = Files.newOutputStream(store)) {
      key.keyStore().store(out, TestKey.PASSWORD.toCharArray());
    }
    Path wrong = Files.writeString(folder.resolve("password"), "not the s3cret\n");

    assertThat(refusal("--tls-cert", store)).contains("needs a password");
    shell.environment.put("ARCHIVAR_TLS_PASSWORD", TestKey.PASSWORD);
    assertThat(parse("--tls-cert", store).tls.identity().chain())
        .containsExactly(key.certificate());
    assertThat(refusal("--tls-cert", store, "--tls-password-file", wrong))
        .contains("does not open with this password")
        .doesNotContain("s3cret");
  }

  @Test
  void unusableTlsFilesAreRefusedWithTheReason() throws Exception {
    TestKey own = TestKey.selfSigned("historian");
    Path certificate = TestKey.pem(folder.resolve("cert.pem"), own.certificate());
    Path key = TestKey.pem(folder.resolve("key.pem"), own.privateKey());
    Path other = TestKey.pem(folder.resolve("other.pem"), TestKey.selfSigned("other").privateKey());
    Path both = TestKey.pem(folder.resolve("both.pem"), own.certificate(), own.privateKey());

    assertThat(refusal("--tls-key", key)).contains("need --tls-cert");
    assertThat(refusal("--tls-cert", certificate)).contains("holds no private key");
    assertThat(refusal("--tls-cert", key)).contains("holds no certificate");
    assertThat(refusal("--tls-cert", certificate, "--tls-key", other)).contains("does not belong");
    assertThat(refusal("--tls-cert", both, "--tls-key", other)).contains("2 private keys");
    assertThat(refusal("--tls-cert", folder)).contains("is a folder");
    assertThat(refusal("--tls-cert", Files.write(folder.resolve("big"), new byte[(1 << 20) + 1])))
        .contains("too large");
  }

  @Test
  void catalogueUrlWithALoginIsRefusedWithoutRepeatingIt() {
    String database = "127.0.0.1:" + taken.getLocalPort() + "/a";

    assertThat(refusal("--catalogue", "jdbc:postgresql://" + database + "?password=s3cret"))
        .contains("may not hold a login")
        .doesNotContain("s3cret");
    shell.environment.put("ARCHIVAR_CATALOGUE_URL", "jdbc:postgresql://me:s3cret@" + database);
    assertThat(refusal()).contains("may not hold a login").doesNotContain("s3cret");
  }

  @Test
  void catalogueOptionsMustNameAPostgresqlDatabase() {
    assertThat(refusal("--catalogue-user", "me")).contains("need --catalogue");
    assertThat(refusal("--catalogue", "jdbc:h2:mem:a")).contains("must be like jdbc:postgresql:");
  }

  @Test
  void folderWhoseCatalogueHasMovedDoesNotStartWithTheEmbeddedOne() throws IOException {
    Path moved = folder.resolve("moved");
    Files.writeString(
        Files.createDirectories(moved.resolve("catalogue")).resolve("moved.txt"),
        "the plant's database\n");

    assertThat(refusal("--data", moved))
        .contains("is in the plant's database; name it with --catalogue");
  }

  @Test
  void catalogueGetsTimeLimitsUnlessItsUrlSetsThem() {
    CatalogueSource source =
        new CatalogueSource(
            Map.of(
                CatalogueSource.URL,
                "jdbc:postgresql://127.0.0.1/a?socketTimeout=7",
                CatalogueSource.USER,
                "me"));

    assertThat(List.of(source.getConnectTimeout(), source.getSocketTimeout()))
        .containsExactly(5, 7);
    assertThat(source.getUser()).isEqualTo("me");
  }

  @Test
  void pairNeedsBothNamesAndASharedCatalogue() throws Exception {
    String partner = "http://127.0.0.1:" + taken.getLocalPort() + "/archivar";

    assertThat(refusal("--node", "a")).contains("need each other");
    assertThat(refusal("--node", "a", "--partner", partner)).contains("give --catalogue");
    assertThat(refusal("--partner", "none", "--partner-ca-file", "any.pem"))
        .contains("begins with https");
    shell.environment.putAll(Map.of("ARCHIVAR_NODE", "overruled", "ARCHIVAR_PARTNER", partner));
    assertThat(parse("--node", "a").pair.environment(true))
        .containsEntry("ARCHIVAR_NODE", "a")
        .containsEntry("ARCHIVAR_PARTNER", partner);
  }

  @Test
  void halfCopiedJdbcDriverIsRefusedByName() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("drivers")).resolve("half.JAR"), "PK");

    assertThatThrownBy(() -> new JdbcDrivers(folder).names())
        .hasMessageContaining("half.JAR is not a complete jar");
  }
}
