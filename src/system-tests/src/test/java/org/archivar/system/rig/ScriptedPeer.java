package org.archivar.system.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.Function;

/** The process and port of a peer that is one of the Node scripts. */
abstract class ScriptedPeer implements Peer {
  final int port = TestEnvironment.freePort();
  private ChildProcess process;

  void launch(String script) {
    process = new ChildProcess(Map.of(), "node", TestEnvironment.PEERS.resolve(script));
  }

  /** Starts a script that serves each case's value at its place. */
  void serve(String script, Function<Case, Object> place) {
    launch(script);
    call(
        "start",
        "port",
        port,
        "values",
        cases().stream()
            .map(each -> Map.of("place", place.apply(each), "value", each.held()))
            .toList());
  }

  JsonNode call(String command, Object... keysAndValues) {
    return process.call(command, keysAndValues);
  }

  @Override
  public void kill() {
    if (process != null) {
      process.kill();
    }
  }
}
