package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcConnectionFactory;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Paging;
import org.archivar.core.app.RequestBody;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Role;
import org.archivar.core.catalogue.StoredConfiguration;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.CycleInfo;
import org.archivar.ejb.catalogue.JpaCatalogue;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.TestEnvironment;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.importer.ZipImporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The beans in Payara Micro, called from inside. */
@Tag("long")
@ExtendWith(ArquillianExtension.class)
public class ContainerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final Caller ADMIN = new Caller("test", Role.ADMIN);

  @Inject private Services services;
  @Inject private JpaCatalogue catalogue;

  @Resource(lookup = "java:app/archivar/plc")
  private PlcConnectionFactory adapter;

  @Deployment
  public static WebArchive deployment() throws URISyntaxException {
    OpcUaPlc plc =
        new OpcUaPlc().start(List.of(new OpcUaPlc.Symbol("Application.GVL.x", "Int16", "7")));
    WebArchive war =
        ShrinkWrap.create(ZipImporter.class, "archivar.war")
            .importFrom(TestEnvironment.PACKAGE.resolve("server/archivar.war").toFile())
            .as(WebArchive.class)
            .addClass(ContainerTest.class)
            .addAsResource(new StringAsset(plc.connection("plc", "writable: true")), "plc.yaml");
    for (Class<?> library :
        List.of(
            org.assertj.core.api.Assertions.class,
            org.awaitility.Awaitility.class,
            org.hamcrest.Matcher.class)) {
      war.addAsLibrary(
          new File(library.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    return war;
  }

  private void configure(String yaml) throws IOException {
    services.configuration().merge(ADMIN, RequestBody.of(yaml.getBytes(UTF_8)), false);
  }

  private Value current(String variable) {
    return services.values().read(ADMIN, List.of(variable)).get(0).sample().value();
  }

  private List<CycleInfo> firstCycles(String archive) throws IOException {
    return services.archives().cycles(ADMIN, archive, Selection.ALL, new Paging("3", null)).items();
  }

  @Test
  public void adapterWritesOutboundAndDeliversInboundToTheBean() throws Exception {
    try (InputStream connection = getClass().getResourceAsStream("/plc.yaml")) {
      configure(
          "connections: ["
              + new String(connection.readAllBytes(), UTF_8)
              + "]\n"
              + "variables: [{name: x, type: INT, connection: plc, address: Application.GVL.x}]");
    }
    await().pollInSameThread().atMost(PATIENCE).until(() -> Value.of(7).equals(current("x")));
    Point point = Point.of(0, "Application.GVL.x", PlcType.INT);
    // More than the pool holds, so each must have gone back.
    for (int i = 0; i < 100; i++) {
      try (PlcConnection plc = adapter.getConnection()) {
        plc.write("plc", point, new PlcValue(100 + i, null));
        assertThat(plc.read("plc", List.of(point)).bits(0)).isEqualTo(100 + i);
      }
    }
    await().pollInSameThread().atMost(PATIENCE).until(() -> Value.of(199).equals(current("x")));
  }

  @Test
  public void onlyTheNewestCompletedJobsOfAKindAndArchiveStayListed() throws IOException {
    configure(
        "variables: [{name: j, type: INT}]\n"
            + "archives: [{id: J1, variables: [j], recording: {mode: manual}}]");
    Job failed = new Job("reindex", "J1", Map.of(), "", 1);
    failed.end(Job.State.FAILED, "a test");
    catalogue.write(
        transaction -> {
          transaction.insert(failed);
          for (int i = 0; i < 210; i++) {
            Job done = new Job("reindex", "J1", Map.of(), "", 1);
            done.complete(null, null);
            transaction.insert(done);
          }
        });
    Job newest = services.jobs().reindex(ADMIN, "J1");
    assertThat(
            services.jobs().list(ADMIN).stream()
                .filter(job -> job.archive().equals("J1"))
                .map(Job::id)
                .toList())
        .hasSize(201)
        .contains(failed.id(), newest.id());
  }

  @Test
  public void timersAloneRecordTicksAndRollCyclesOver() throws IOException {
    configure(
        "variables: [{name: t, type: INT}]\n"
            + "archives: [{id: T1, variables: [t], recording: {mode: cyclic, interval: PT0.1S},"
            + " cycle: PT1S}]");
    await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> assertThat(firstCycles("T1")).hasSize(3).allMatch(cycle -> cycle.file() != null));
    assertThat(firstCycles("T1").subList(1, 3))
        .extracting(CycleInfo::samples)
        .containsExactly(10L, 10L);
  }

  @Test
  public void catalogueKeepsTheConfigurationAndAChainedAuditTrail() throws IOException {
    configure("variables: [{name: Öl, type: REAL}, {name: 温度, type: REAL}]");
    assertThat(
            catalogue
                .find(StoredConfiguration.class, StoredConfiguration.ID)
                .orElseThrow()
                .document()
                .published())
        .isEqualTo(services.configuration().document(ADMIN));
    List<AuditEntry> trail = catalogue.newest(AuditEntry.class, Long.MAX_VALUE, 1000);
    assertThat(trail).extracting(AuditEntry::subject).startsWith("温度", "Öl");
    for (int i = 0; i < trail.size(); i++) {
      assertThat(trail.get(i).row().hashAfter(i + 1 == trail.size() ? "" : trail.get(i + 1).hash()))
          .isEqualTo(trail.get(i).hash());
    }
  }

  @Test
  public void batchJobExportsInSeveralChunksAndAFailedOneSaysWhy() throws IOException {
    configure(
        "variables: [{name: e, type: DINT}]\n"
            + "archives: [{id: E1, variables: [e], recording: {mode: manual}, cycle: P1D}]");
    Push push = services.samples().push(ADMIN, "E1");
    IntStream.range(0, 400_000)
        .forEach(i -> push.add("e", Times.format(i * 1000L), Integer.toString(i), Status.SPONT));
    push.commit();
    ExportRequest all = new ExportRequest(Selection.ALL, ExportOptions.NONE);
    Job done = ended(services.jobs().export(ADMIN, "E1", all));
    assertThat(done.state()).isEqualTo(Job.State.COMPLETED);
    assertThat(done.samples()).isEqualTo(400_000);
    List<String> lines = Files.readAllLines(services.jobs().download(ADMIN, done.id()).file());
    assertThat(lines.size()).isEqualTo(400_001);
    IntStream.range(0, 400_000)
        .forEach(
            i ->
                assertThat(lines.get(i + 1))
                    .isEqualTo("e," + Times.format(i * 1000L) + "," + i + ",,SPONT"));

    Job ofRemovedArchive = new Job("export", "ZZ", all, "", 1).withFile("ZZ.csv");
    ofRemovedArchive.end(Job.State.STOPPED, null);
    catalogue.write(transaction -> transaction.insert(ofRemovedArchive));
    Job failed = ended(services.jobs().resume(ADMIN, ofRemovedArchive.id()));
    assertThat(failed.state()).isEqualTo(Job.State.FAILED);
    assertThat(failed.message()).contains("there is no archive 'ZZ'");
  }

  private Job ended(Job job) {
    return await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .until(
            () -> catalogue.find(Job.class, job.id()).orElseThrow(),
            stored -> stored.state() != Job.State.RUNNING);
  }

  @Test
  public void applicationLayerRefusesACallerWithoutARole() {
    assertThatThrownBy(() -> services.archives().list(Caller.ANONYMOUS))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("needs the role viewer");
  }
}
