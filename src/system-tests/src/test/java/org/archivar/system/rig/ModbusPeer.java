package org.archivar.system.rig;

import java.util.Base64;
import java.util.List;

/** A Modbus device played by modbus-serial. Its memory is holding registers, as they travel. */
public final class ModbusPeer extends ScriptedPeer implements Peer.WithMemory {
  private static final int MEMORY_AT = 2_000;

  private record Place(String table, int at, String type, String order, int bit, int length) {}

  @Override
  public List<Case> cases() {
    return Peer.commonCasesAnd(
        "BOOL/discrete true",
        "DINT/input -19088744",
        "BOOL/holding false = true",
        "INT/BADC 258 = -259",
        "INT/CDAB 258 = -259",
        "INT/DCBA 258 = -259",
        "DINT/BADC 16909060 = -16909061",
        "REAL/CDAB 0.1 = 1234.5",
        "DINT/DCBA 16909060 = -16909061",
        "LINT/BADC 72623859790382856 = -72623859790382857",
        "LINT/CDAB 72623859790382856 = -72623859790382857",
        "LREAL/DCBA 0.1 = 0.30000000000000004",
        "STRING/full 0123456789abcdefghi = ABCDEFGHIJKLMNOPQRS");
  }

  /**
   * The cases lie ten registers apart from 800 on, so that the missing 1000 to 1009 lie among them.
   */
  private Place place(Case variable) {
    String variant = variable.variant();
    int at = 800 + 10 * cases().indexOf(variable);
    return new Place(
        variant.matches("discrete|input")
            ? variant
            : variable.kind().equals("BOOL") ? "coil" : "holding",
        at < 1_000 ? at : at + 10,
        variable.type(),
        variant.matches("[A-D]{4}") ? variant : "ABCD",
        variant.equals("holding") ? 9 : 0,
        switch (variable.type()) {
          case "STRING" -> 19;
          case "WSTRING" -> 10;
          default -> 0;
        });
  }

  @Override
  public void start() {
    serve("modbus.js", this::place);
  }

  @Override
  public String connection(String name, String moreKeys) {
    return "{name: %s, driver: modbus, url: 'modbus://127.0.0.1:%d', unitId: 7, bitWrite: rewrite, pollInterval: PT0.2S, %s}"
        .formatted(name, port, moreKeys);
  }

  @Override
  public String address(Case variable) {
    Place place = place(variable);
    return place.table
        + ":"
        + place.at
        + (place.bit > 0 ? "." + place.bit : "")
        + (place.length > 0 ? "[" + place.length + "]" : "")
        + (place.order.equals("ABCD") ? "" : "@" + place.order);
  }

  @Override
  public String unknownAddress() {
    return "holding:1004";
  }

  @Override
  public String unknownFault() {
    return "Modbus exception 2 (illegal data address)";
  }

  @Override
  public String get(Case variable) {
    return call("get", "place", place(variable)).asText();
  }

  @Override
  public int memorySize() {
    return 2 * (0x10000 - MEMORY_AT);
  }

  @Override
  public void setMemory(byte[] bytes) {
    call("setMemory", "at", MEMORY_AT, "bytes", bytes);
  }

  @Override
  public byte[] getMemory(int length) {
    return Base64.getDecoder()
        .decode(call("getMemory", "at", MEMORY_AT, "length", length).asText());
  }

  @Override
  public String memoryAddress(String type) {
    return "holding:" + MEMORY_AT;
  }
}
