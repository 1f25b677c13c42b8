package org.archivar.system.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/**
 * Tells Arquillian how to start Payara Micro: on loopback, without a data grid, and with the
 * adapter deployed first.
 */
public final class ArquillianSetUp implements TestExecutionListener {
  /**
   * Waits for a test plan, since Maven also opens a session without our properties, only to find
   * the tests.
   */
  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    if (System.getProperty("payara.microJar") == null) {
      configure();
    }
  }

  private static void configure() {
    Path folder = TestEnvironment.scratch("arquillian");
    Path server = TestEnvironment.PACKAGE.resolve("server");
    try {
      Path preBoot =
          Files.writeString(
              folder.resolve("pre-boot.txt"),
              Files.readString(server.resolve("pre-boot.txt"))
                  .replace("./catalogue", folder + "/catalogue"));
      Path postBoot =
          Files.writeString(
              folder.resolve("post-boot.txt"), "deploy \"" + server.resolve("plc.rar") + "\"\n");
      System.setProperty("payara.microJar", server.resolve("payara-micro.jar").toString());
      // Otherwise Arquillian adds --nocluster, which starts Hazelcast.
      System.setProperty("payara.clusterEnabled", "true");
      System.setProperty("payara.randomHttpPort", "false");
      System.setProperty("payara.autoBindHttp", "false");
      System.setProperty("payara.consoleOutput", "false");
      System.setProperty(
          "payara.cmdOptions",
          ChildProcess.QUICK_START
              + " "
              + words(
                  "-Darchivar.bind=127.0.0.1",
                  "-Darchivar.data=" + folder,
                  "-Djava.io.tmpdir=" + folder,
                  "-Dcom.sun.xml.ws.monitoring.endpoint=false"));
      System.setProperty(
          "payara.extraMicroOptions",
          words(
              "--noHazelcast",
              "--disablePhoneHome",
              "--port",
              TestEnvironment.freePort(),
              "--prebootcommandfile",
              preBoot,
              "--postbootcommandfile",
              postBoot));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String words(Object... words) {
    return Stream.of(words)
        .map(word -> word.toString().replace(" ", "\\ "))
        .collect(Collectors.joining(" "));
  }
}
