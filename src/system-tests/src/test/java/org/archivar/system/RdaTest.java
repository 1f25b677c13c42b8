package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.ModbusPeer;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Peer;
import org.archivar.system.rig.S7Peer;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RdaTest {
  private static final String BUFFER = "Application.GVL.Buf.";

  private final Client admin = Server.shared().admin;

  /** A PLC that can offer blocks of INTs. */
  private interface Buffer {
    void offer(byte[] block);

    boolean isAnswered();
  }

  private static ByteBuffer header(ByteOrder order, int count, int cycle, int type, int oldest) {
    return ByteBuffer.allocate(100_000)
        .order(order)
        .putShort((short) 1)
        .putInt(count)
        .putInt(cycle)
        .putInt(type)
        .putInt(oldest);
  }

  private static ByteBuffer time(ByteBuffer block, long millis, boolean dated) {
    ZonedDateTime time = Instant.ofEpochMilli(millis).atZone(ZoneOffset.ofHours(2));
    IntStream.of(
            time.getYear() - 1900,
            time.getMonthValue(),
            time.getDayOfMonth(),
            time.getHour(),
            time.getMinute(),
            time.getSecond(),
            time.getNano() / 10_000_000,
            0)
        .skip(dated ? 0 : 3)
        .limit(dated ? 8 : 4)
        .forEach(field -> block.put((byte) field));
    return block;
  }

  /** The samples that the block adds, as value@time. */
  private List<String> exchange(String archive, Buffer plc, ByteBuffer block) {
    Set<JsonNode> before = new HashSet<>(admin.samples(archive, ""));
    byte[] bytes = new byte[block.position()];
    block.get(0, bytes);
    plc.offer(bytes);
    Client.eventually(() -> assertThat(plc.isAnswered()).isTrue());
    return admin.samples(archive, "").stream()
        .filter(sample -> !before.contains(sample))
        .map(sample -> sample.get("value") + "@" + Client.time(sample))
        .toList();
  }

  private void exchangeAll(
      String archive, String connection, String address, Buffer plc, int largest) {
    admin.post(
        "config",
        """
        connections: [%s]
        variables: [{name: %2$s, type: INT, connection: %2$s, address: '%3$s'}]
        archives: [{id: %2$s, variables: [%2$s], recording: {mode: rda}}]
        """
            .formatted(connection, archive, address));
    admin.awaitValue(archive, 0);
    long at = System.currentTimeMillis() / 10 * 10 - 3_600_000;
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      long offered = System.currentTimeMillis();
      List<String> ring =
          exchange(
              archive,
              plc,
              header(order, 3, 7, 1, 1)
                  .putShort((short) 1)
                  .putShort((short) -2)
                  .putShort((short) 300));
      long newest = Long.parseLong(ring.get(2).split("@", -1)[1]);
      assertThat(newest).isBetween(offered, System.currentTimeMillis());
      assertThat(ring).containsExactly("-2@" + (newest - 14), "1@" + (newest - 7), "300@" + newest);
      assertThat(
              exchange(
                  archive,
                  plc,
                  time(
                      time(
                              header(order, 2, 0, 2, 0).putShort((short) 4),
                              at - 22 * 3_600_000,
                              false)
                          .putShort((short) 5),
                      at,
                      false)))
          .containsExactly("4@" + (at - 22 * 3_600_000), "5@" + at);
      assertThat(
              exchange(
                  archive,
                  plc,
                  time(
                      header(order, 1, 0, 3, 0).putShort((short) 6), at - 400 * 86_400_000L, true)))
          .containsExactly("6@" + (at - 400 * 86_400_000L));
      assertThat(
              exchange(
                  archive,
                  plc,
                  time(header(order, 2, 250, 4, 0), at + 10, true)
                      .putShort((short) 7)
                      .putShort((short) 8)))
          .containsExactly("7@" + (at + 10), "8@" + (at + 260));
      at += 1_000;
    }
    int count = (largest - 26) / 2;
    long first = at;
    ByteBuffer large = time(header(ByteOrder.LITTLE_ENDIAN, count, 1, 4, 0), first, true);
    IntStream.range(0, count).forEach(i -> large.putShort((short) i));
    assertThat(exchange(archive, plc, large))
        .isEqualTo(IntStream.range(0, count).mapToObj(i -> (short) i + "@" + (first + i)).toList());

    assertThat(
            exchange(
                archive,
                plc,
                time(
                    header(ByteOrder.LITTLE_ENDIAN, 1, 0, 3, 0).putShort((short) 9),
                    at + 86_400_000,
                    true)))
        .isEmpty();
    Client.eventually(
        () ->
            assertThat(admin.get("events").get("events"))
                .anySatisfy(
                    event -> {
                      assertThat(event.get("source").asText() + " " + event.get("message").asText())
                          .startsWith(archive)
                          .contains("in the future");
                      assertThat(
                              Server.shared()
                                  .data
                                  .resolve(
                                      event.get("message").asText().replaceFirst(".* are in ", "")))
                          .hasSize(28);
                    }));
    admin.post("connections/" + archive + "/stop", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"RM", "RS"})
  void everyTypeArrivesInBothByteOrdersFromMemory(String archive) {
    try (Peer.WithMemory peer = archive.equals("RM") ? new ModbusPeer() : new S7Peer()) {
      peer.start();
      exchangeAll(
          archive,
          peer.connection(archive, "writable: true, zone: '+02:00'"),
          peer.memoryAddress("INT"),
          new Buffer() {
            @Override
            public void offer(byte[] block) {
              peer.setMemory(block);
            }

            @Override
            public boolean isAnswered() {
              return Arrays.equals(peer.getMemory(2), new byte[2]);
            }
          },
          Math.min(95_000, peer.memorySize()));
    }
  }

  @Test
  void everyTypeArrivesInBothByteOrdersFromAStructure() {
    List<String> fields = List.of("Count", "Cycle", "Type", "Oldest");
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                Stream.of(
                        Stream.of(new OpcUaPlc.Symbol(BUFFER + "Trigger", "Int16", "0")),
                        fields.stream()
                            .map(field -> new OpcUaPlc.Symbol(BUFFER + field, "Int32", "0")),
                        Stream.of(new OpcUaPlc.Symbol(BUFFER + "Data", "Byte[]", "0")))
                    .flatMap(symbols -> symbols)
                    .toList())) {
      exchangeAll(
          "RO",
          plc.connection("RO", "writable: true, zone: '+02:00'"),
          BUFFER + "Trigger",
          new Buffer() {
            @Override
            public void offer(byte[] block) {
              ByteBuffer memory = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
              Map<String, String> members = new LinkedHashMap<>();
              fields.forEach(
                  field ->
                      members.put(
                          BUFFER + field,
                          Integer.toString(memory.getInt(2 + 4 * fields.indexOf(field)))));
              members.put(
                  BUFFER + "Data",
                  IntStream.range(18, block.length)
                      .mapToObj(at -> Integer.toString(block[at] & 0xFF))
                      .collect(Collectors.joining(",")));
              members.put(BUFFER + "Trigger", Short.toString(memory.getShort(0)));
              plc.replay(List.of(members), 1);
            }

            @Override
            public boolean isAnswered() {
              return plc.get(BUFFER + "Trigger").equals("0");
            }
          },
          95_000);
    }
  }

  @Test
  void arrayOfStructuresIsTakenByIndexAndMemberByMember() {
    List<OpcUaPlc.Symbol> symbols =
        new ArrayList<>(
            List.of(
                new OpcUaPlc.Symbol(BUFFER + "Trigger", "Float", "1"),
                new OpcUaPlc.Symbol(BUFFER + "Header", "UInt32[]", "12,0,3,0")));
    for (int i : new int[] {10, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9}) {
      symbols.add(new OpcUaPlc.Symbol(BUFFER + "Data[" + i + "].Value", "Float", i + ".5"));
      symbols.add(
          new OpcUaPlc.Symbol(BUFFER + "Data[" + i + "].Time", "Byte[]", "124,2,29,23,59,0,0,0"));
    }
    try (OpcUaPlc plc = new OpcUaPlc().start(symbols)) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables: [{name: RA, type: REAL, connection: RA, address: %sTrigger}]
          archives: [{id: RA, variables: [RA], recording: {mode: rda}}]
          """
              .formatted(plc.connection("RA", "writable: true"), BUFFER));
      Client.eventually(() -> assertThat(plc.get(BUFFER + "Trigger")).isEqualTo("0"));
      assertThat(admin.samples("RA", ""))
          .map(sample -> sample.get("value") + " " + sample.get("time").asText())
          .containsExactlyElementsOf(
              IntStream.range(0, 12).mapToObj(i -> i + ".5 2024-02-29T23:59:00.000Z").toList());
      admin.post("connections/RA/stop", "");
    }
  }
}
