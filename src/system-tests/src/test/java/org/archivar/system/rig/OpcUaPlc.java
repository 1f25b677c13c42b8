package org.archivar.system.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A PLC played by node-opcua, which takes at most 100 nodes a call as CODESYS does. */
public final class OpcUaPlc implements AutoCloseable {
  /** A symbol with its OPC UA type and first value. */
  public record Symbol(String path, String type, String value) {}

  /** The PLCs without security share their keys, which take a second to make. */
  private static final Path PLAIN_FOLDER = TestEnvironment.scratch("plc");

  /** Processes whose PLC has ended. Loading node-opcua is most of the time that a start takes. */
  private static final Queue<ChildProcess> IDLE = new ConcurrentLinkedQueue<>();

  private final int port = TestEnvironment.freePort();
  private Path folder = PLAIN_FOLDER;
  private ChildProcess process;
  private boolean secure;
  private boolean reusable = true;

  /** Makes the PLC offer signing and encryption, and demand the user historian. */
  public OpcUaPlc secure() {
    secure = true;
    folder = TestEnvironment.scratch("secure-plc");
    return this;
  }

  public OpcUaPlc start(List<Symbol> symbols) {
    return start("CODESYS Control Win V3 x64", 0, symbols);
  }

  public OpcUaPlc start(String device, int namespacesBefore, List<Symbol> symbols) {
    process = IDLE.poll();
    if (process == null) {
      process =
          new ChildProcess(
              Map.of("XDG_CONFIG_HOME", PLAIN_FOLDER.toString()),
              "node",
              TestEnvironment.PEERS.resolve("plc.js"));
    }
    process.call(
        "start",
        "port",
        port,
        "folder",
        folder.toString(),
        "device",
        device,
        "namespacesBefore",
        namespacesBefore,
        "symbols",
        symbols,
        "secure",
        secure);
    return this;
  }

  public int port() {
    return port;
  }

  public List<String> history(String path) {
    return process.call("history", "path", path).valueStream().map(JsonNode::asText).toList();
  }

  /** The open sessions, each as its name, security and login. */
  public List<String> sessions() {
    return process.call("sessions").valueStream().map(JsonNode::asText).toList();
  }

  /**
   * The sessions from which writes have come, in order. Consecutive writes of a session count once.
   */
  public List<String> writers() {
    List<String> writers = new ArrayList<>();
    for (JsonNode write : process.call("writes")) {
      String session = write.asText();
      if (writers.isEmpty() || !writers.get(writers.size() - 1).equals(session)) {
        writers.add(session);
      }
    }
    return writers;
  }

  /** Makes the PLC count from now on, and begin the lots L0, L1 and so on. */
  public void run(String counter, int everyMs, String lot, int countsPerLot) {
    reusable = false;
    process.call(
        "run", "counter", counter, "everyMs", everyMs, "lot", lot, "countsPerLot", countsPerLot);
  }

  /** Makes the PLC offer 1, 2 and so on in a handshake from now on. */
  public void offer(String trigger, String number, int pauseMs) {
    reusable = false;
    process.call("offer", "trigger", trigger, "number", number, "pauseMs", pauseMs);
  }

  public void trustClient(byte[] certificate) {
    process.call("trustClient", "der", certificate);
  }

  public void dropSubscriptions() {
    process.call("dropSubscriptions");
  }

  public String url() {
    return "opc.tcp://127.0.0.1:" + port;
  }

  /** This PLC as an entry of the configuration's connections. */
  public String connection(String name, String moreKeys) {
    return "{name: %s, driver: opcua, url: '%s', security: none, %s}"
        .formatted(name, url(), moreKeys);
  }

  public void set(String path, Object value) {
    set(path, value, "Good", Duration.ZERO);
  }

  public void set(String path, Object value, String status, Duration clockAhead) {
    process.call(
        "set",
        "values",
        Map.of(path, value.toString()),
        "status",
        status,
        "clockAhead",
        clockAhead.toMillis());
  }

  public String get(String path) {
    return process.call("get", "path", path).asText();
  }

  /** Returns when the last row has been acknowledged. */
  public void handshake(String trigger, List<Map<String, String>> rows) {
    process.call("handshake", "trigger", trigger, "rows", rows);
  }

  /** Returns the time at which each row was set. */
  public long[] replay(List<Map<String, String>> rows, int everyMs) {
    return ChildProcess.JSON.convertValue(
        process.call("replay", "rows", rows, "everyMs", everyMs), long[].class);
  }

  /** Ends the PLC as a power failure does. It can be started again on the same port. */
  public void kill() {
    if (process != null) {
      process.kill();
      process = null;
    }
  }

  /** Shuts the PLC down, and keeps its process for another test. */
  @Override
  public void close() {
    if (process != null && reusable && process.call("shutDown").asBoolean()) {
      IDLE.add(process);
      process = null;
    }
    kill();
  }
}
