package org.archivar.system.rig;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A PLC that sends list 5 every 100 ms, played by node-red-contrib-nvl. */
public final class NvlPeer extends ScriptedPeer {
  @Override
  public List<Case> cases() {
    return Peer.commonCasesAnd(
        "TIME 4294967295 PT1193H2M47.295S",
        "DATE 2106-02-07T00:00:00Z 2106-02-07",
        "DT 2106-02-07T06:28:15Z 2106-02-07T06:28:15.000Z",
        "TOD 86399999 23:59:59.999");
  }

  private String declarations(String more) {
    return cases().stream()
        .map(
            each ->
                address(each)
                    + " : "
                    + each.type()
                    + (each.type().equals("WSTRING") ? "(10)" : "")
                    + ";\n")
        .collect(Collectors.joining("", "VAR_GLOBAL\n", more + "END_VAR"));
  }

  @Override
  public void start() {
    launch("nvl.js");
    call(
        "start",
        "port",
        port,
        "listId",
        5,
        "definition",
        declarations(""),
        "values",
        cases().stream()
            .map(each -> Map.of("name", address(each), "type", each.type(), "value", each.held()))
            .toList());
  }

  /** The declarations include a second packet, which the PLC does not send. */
  @Override
  public String connection(String name, String moreKeys) {
    return "{name: %s, driver: codesys-nvl, url: 'udp://127.0.0.1:%d', listId: 5, sender: 127.0.0.1, declarations: '%s', %s}"
        .formatted(
            name,
            port,
            declarations("filler : STRING(200); gone : INT; ").replace('\n', ' '),
            moreKeys);
  }

  @Override
  public String address(Case variable) {
    return "v" + cases().indexOf(variable);
  }

  @Override
  public String unknownAddress() {
    return "gone";
  }

  @Override
  public String unknownFault() {
    return "no telegram with packet 1 of list 5 yet";
  }
}
