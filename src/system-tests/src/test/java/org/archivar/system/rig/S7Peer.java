package org.archivar.system.rig;

import java.util.Base64;
import java.util.List;

/** An S7 CPU played by Snap7's server. Its memory is DB100. */
public final class S7Peer extends ScriptedPeer implements Peer.WithMemory {
  private record Place(String area, int at, String type, int bit, int length) {}

  @Override
  public List<Case> cases() {
    return Peer.commonCasesAnd(
        "TIME -2147483648 PT-596H-31M-23.648S PT1H 3600000",
        "TIME/S5TIME 9990000 PT2H46M30S PT12.3S 12300",
        "DATE 2168-12-31T00:00:00.000Z 2168-12-31 1990-01-01 1990-01-01T00:00:00.000Z",
        "DT 2089-12-31T23:59:58.123Z = 1990-01-07T00:00:00.009Z",
        "TOD 86399999 23:59:59.999 06:00:00 21600000",
        "BOOL/I false = true",
        "WORD/Q 258 = 513",
        "REAL/M 0.1 = 1234.5",
        "BYTE/E 7 = 8",
        "BOOL/A true = false",
        "WSTRING/long " + "ü".repeat(600) + " = kurz");
  }

  private Place place(Case variable) {
    return new Place(
        switch (variable.variant()) {
          case "I", "E" -> "I";
          case "Q", "A" -> "Q";
          case "M" -> "M";
          default -> "DB1";
        },
        24 * cases().indexOf(variable),
        variable.variant().equals("S5TIME") ? "S5TIME" : variable.type(),
        5,
        variable.variant().equals("long") ? 600 : 10);
  }

  @Override
  public void start() {
    serve("s7.js", this::place);
  }

  @Override
  public String connection(String name, String moreKeys) {
    return "{name: %s, driver: s7, url: 's7://127.0.0.1:%d', rack: 0, slot: 2, pollInterval: PT0.2S, %s}"
        .formatted(name, port, moreKeys);
  }

  @Override
  public String address(Case variable) {
    Place place = place(variable);
    String area = place.area.equals("DB1") ? "DB1.DB" : variable.variant();
    return switch (place.type) {
      case "BOOL" -> area + (place.area.equals("DB1") ? "X" : "") + place.at + "." + place.bit;
      case "STRING", "WSTRING" ->
          area + "B" + place.at + ":" + place.type + "[" + place.length + "]";
      case "S5TIME" -> area + "W" + place.at + ":S5TIME";
      default -> area + size(place.type) + place.at;
    };
  }

  private static String size(String type) {
    return type.matches("U?INT|WORD|DATE")
        ? "W"
        : type.matches("U?DINT|DWORD|REAL|TIME|TOD") ? "D" : "B";
  }

  /**
   * This address ends one byte beyond the block, and is near enough to the others to share a
   * request.
   */
  @Override
  public String unknownAddress() {
    return "DB1.DBW1999";
  }

  @Override
  public String unknownFault() {
    return "the address is out of range, or its data block has optimized access";
  }

  @Override
  public String get(Case variable) {
    return call("get", "place", place(variable)).asText();
  }

  @Override
  public int memorySize() {
    return 0xFFFF;
  }

  @Override
  public void setMemory(byte[] bytes) {
    call("setMemory", "bytes", bytes);
  }

  @Override
  public byte[] getMemory(int length) {
    return Base64.getDecoder().decode(call("getMemory", "length", length).asText());
  }

  @Override
  public String memoryAddress(String type) {
    return "DB100.DB" + size(type) + "0";
  }
}
