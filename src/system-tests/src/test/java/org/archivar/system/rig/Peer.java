package org.archivar.system.rig;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A PLC played by an implementation of its protocol that is not ours. It can be started again. */
public interface Peer extends AutoCloseable {
  /**
   * A variable, with its values as the peer has them and as the API shows them.
   *
   * @param kind the IEC type, and after a slash what the peer is to do differently
   * @param written a value to write; null if the variable can only be read
   */
  record Case(String kind, String held, String shown, String written, String heldAfter) {
    /**
     * Parses the fields, which are separated by blanks. A value that is left out or "=" repeats the
     * one before.
     */
    public static Case of(String line) {
      String[] fields = Arrays.copyOf(line.split(" ", -1), 5);
      for (int i = 2; i < fields.length; i += 2) {
        fields[i] = fields[i] == null || fields[i].equals("=") ? fields[i - 1] : fields[i];
      }
      return new Case(fields[0], fields[1], fields[2], fields[3], fields[4]);
    }

    public String type() {
      return kind.split("/", -1)[0];
    }

    public String variant() {
      return kind.substring(Math.min(kind.length(), type().length() + 1));
    }
  }

  /** Returns the cases that every protocol carries, followed by the peer's own. */
  static List<Case> commonCasesAnd(String... own) {
    return Stream.concat(
            Stream.of(
                "BOOL true = false",
                "SINT -128 = 127",
                "USINT 255 = 1",
                "BYTE 128 = 2",
                "INT -32768 = 3",
                "UINT 65535 = 4",
                "WORD 1 = 65535",
                "DINT -2147483648 = 5",
                "UDINT 4294967295 = 6",
                "DWORD 2 = 4294967295",
                "LINT -9223372036854775807 = 9007199254740993",
                "ULINT 18446744073709551615 = 7",
                "LWORD 3 = 18446744073709551614",
                "REAL 0.1 = -Infinity",
                "LREAL NaN = 0.30000000000000004",
                "STRING Öl = <b>",
                "WSTRING 温度😀 = ß"),
            Stream.of(own))
        .map(Case::of)
        .toList();
  }

  /** Every type that the driver supports, with extreme values. */
  List<Case> cases();

  /** Starts the PLC with the first value of each case. */
  void start();

  /** This PLC as an entry of the configuration's connections. */
  String connection(String name, String moreKeys);

  String address(Case variable);

  /** The address of an INT that the configuration accepts, but the PLC does not have. */
  String unknownAddress();

  /** What the diagnosis says of the unknown address. */
  String unknownFault();

  /** Ends the PLC as a power failure does. It can be started again. */
  void kill();

  @Override
  default void close() {
    kill();
  }

  /** A peer whose protocol can write. */
  interface Writable extends Peer {
    /** The variable's present value, as the peer itself decodes it. */
    String get(Case variable);
  }

  /** A peer with a large contiguous area of memory, apart from its cases. */
  interface WithMemory extends Writable {
    /** The size of the area in bytes. */
    int memorySize();

    /** Sets the area from its start, all at once. */
    void setMemory(byte[] bytes);

    byte[] getMemory(int length);

    /** The address of a value of this type at the start of the area. */
    String memoryAddress(String type);
  }
}
