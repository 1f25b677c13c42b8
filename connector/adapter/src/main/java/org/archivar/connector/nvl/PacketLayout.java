package org.archivar.connector.nvl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.InvalidDataException;
import org.jspecify.annotations.Nullable;

/** Where the values of a packed list lie: without padding, and split between elements. */
final class PacketLayout {
  static final int PACKET_BYTES = 256;
  static final int MAX_ELEMENTS = 200_000;

  /** What the header of a packet must say. */
  record Packet(int values, int bytes) {}

  private final Map<String, ListElement> elements = new LinkedHashMap<>();
  private final List<Packet> packets = new ArrayList<>();

  void add(String name, @Nullable PlcType type, int width) throws InvalidDataException {
    int last = packets.size() - 1;
    if (last < 0 || packets.get(last).bytes() + width > PACKET_BYTES) {
      packets.add(new Packet(0, 0));
      last++;
    }
    InvalidDataException.unless(
        elements.size() < MAX_ELEMENTS && last <= 0xFFFF,
        "a list holds at most " + MAX_ELEMENTS + " values in 65536 packets");
    Packet packet = packets.get(last);
    if (elements.put(key(name), new ListElement(name, type, last, packet.bytes(), width)) != null) {
      throw new InvalidDataException(name + " is declared twice");
    }
    packets.set(last, new Packet(packet.values() + 1, packet.bytes() + width));
  }

  Collection<ListElement> elements() {
    return Collections.unmodifiableCollection(elements.values());
  }

  List<Packet> packets() {
    return Collections.unmodifiableList(packets);
  }

  ListElement locate(Point point) throws InvalidDataException {
    ListElement element = elements.get(key(point.address()));
    if (element == null) {
      throw new InvalidDataException("the declarations have no elementary variable of this name");
    }
    if (element.type() != point.type()) {
      throw new InvalidDataException(
          element.type() == null
              ? "its type counts nanoseconds, and cannot be recorded"
              : "it is declared as " + element.type() + ", not " + point.type());
    }
    return element;
  }

  /** Structured Text ignores case, and the spaces in an array's index. */
  static String key(String name) {
    return name.replace(" ", "").toUpperCase(Locale.ROOT);
  }
}
