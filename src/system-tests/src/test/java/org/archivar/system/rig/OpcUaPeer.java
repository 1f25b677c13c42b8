package org.archivar.system.rig;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** {@link OpcUaPlc} with a symbol of each type. */
public final class OpcUaPeer implements Peer.Writable {
  private static final DateTimeFormatter JAVASCRIPT_DATE =
      DateTimeFormatter.ofPattern("EEE MMM dd yyyy HH:mm:ss 'GMT'xx", Locale.ENGLISH);

  private final OpcUaPlc plc = new OpcUaPlc();

  @Override
  public List<Case> cases() {
    return Peer.commonCasesAnd(
        "TIME 1500 PT1.5S PT1H 3600000",
        "DATE 2025-12-31T00:00:00Z 2025-12-31 1999-01-02 1999-01-02T00:00:00Z",
        "DT 2025-12-31T23:59:58.123Z = 1970-01-01T00:00:00.000Z 1970-01-01T00:00:00Z",
        "TOD 86399999 23:59:59.999 06:00:00 21600000");
  }

  private static String dataType(Case variable) {
    return switch (variable.type()) {
      case "BOOL" -> "Boolean";
      case "SINT" -> "SByte";
      case "USINT", "BYTE" -> "Byte";
      case "INT" -> "Int16";
      case "UINT", "WORD" -> "UInt16";
      case "DINT" -> "Int32";
      case "UDINT", "DWORD", "TOD" -> "UInt32";
      case "LINT", "TIME" -> "Int64";
      case "ULINT", "LWORD" -> "UInt64";
      case "REAL" -> "Float";
      case "LREAL" -> "Double";
      case "DATE", "DT" -> "DateTime";
      default -> "String";
    };
  }

  @Override
  public void start() {
    plc.start(
        cases().stream()
            .map(each -> new OpcUaPlc.Symbol(address(each), dataType(each), each.held()))
            .toList());
  }

  @Override
  public String connection(String name, String moreKeys) {
    return plc.connection(name, moreKeys);
  }

  @Override
  public String address(Case variable) {
    return "Application.T." + variable.type();
  }

  @Override
  public String unknownAddress() {
    return "Application.T.gone";
  }

  @Override
  public String unknownFault() {
    return "Bad_NodeIdUnknown";
  }

  /** node-opcua holds 64 bits as two halves, and a time as a JavaScript date. */
  @Override
  public String get(Case variable) {
    String held = plc.get(address(variable));
    if (dataType(variable).endsWith("64")) {
      String[] halves = held.split(",", -1);
      long bits = (Long.parseLong(halves[0]) << 32) | Long.parseLong(halves[1]);
      return dataType(variable).equals("Int64") ? Long.toString(bits) : Long.toUnsignedString(bits);
    }
    return dataType(variable).equals("DateTime")
        ? OffsetDateTime.parse(held.replaceAll(" \\(.*", ""), JAVASCRIPT_DATE)
            .toInstant()
            .toString()
        : held;
  }

  @Override
  public void kill() {
    plc.kill();
  }

  @Override
  public void close() {
    plc.close();
  }
}
