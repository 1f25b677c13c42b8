package org.archivar.connector.modbus;

import static org.archivar.connector.driver.Fixtures.hex;
import static org.archivar.connector.driver.Fixtures.rows;
import static org.archivar.connector.driver.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Fixtures;
import org.archivar.connector.driver.ScriptedDevice;
import org.archivar.connector.driver.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModbusTest {
  private static final Point WORD = Point.of(0, "holding:0", PlcType.WORD);

  private final ModbusDriver driver = new ModbusDriver();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private ScriptedDevice device;
  private Session session;

  private void connect(Duration timeout, Function<ByteBuffer, byte[]> script, String... options)
      throws Exception {
    device =
        new ScriptedDevice(
            4,
            6,
            request -> {
              byte[] pdu = new byte[request.limit() - 7];
              request.get(7, pdu);
              requests.add(HexFormat.of().formatHex(pdu));
              return script.apply(request);
            });
    session = driver.connect(settings(device.url("modbus"), timeout, options), null);
  }

  private void answering(String pdu, String... options) throws Exception {
    connect(Fixtures.PATIENCE, request -> answer(request, hex(pdu)), options);
  }

  private static byte[] answer(ByteBuffer request, byte[] pdu) {
    return ByteBuffer.allocate(7 + pdu.length)
        .putInt(request.getInt(0))
        .putChar((char) (1 + pdu.length))
        .put(request.get(6))
        .put(pdu)
        .array();
  }

  @AfterEach
  void disconnect() throws IOException {
    if (session != null) {
      session.close();
      device.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "40001, INT, expected a Modbus address",
    "coil:0, INT, is a BOOL",
    "coil:0.1, BOOL, has no bit",
    "holding:0, BOOL, needs its bit",
    "holding:0.16, BOOL, bits 0 to 15",
    "holding:0.1, INT, a bit is a BOOL",
    "holding:0, STRING, needs its length",
    "holding:0[124], WSTRING, from 1 to 123",
    "holding:0[2], INT, only a string",
    "holding:65535, DINT, beyond the last",
    "input:0, DT, no layout"
  })
  void addressThatDoesNotFitItsTypeIsRefused(String address, PlcType type, String cause) {
    assertThat(
            driver.check(
                settings("modbus://127.0.0.1", Fixtures.PATIENCE), Point.of(0, address, type)))
        .get()
        .asString()
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "coil:0, BOOL, true",
    "holding:0.0, BOOL, true",
    "holding:0, BYTE, true",
    "input:0, INT, true",
    "holding:0, INT, false"
  })
  void blockStartsOnlyAtAWideValueInHoldingRegisters(
      String address, PlcType type, boolean refused) {
    assertThat(
            driver
                .checkMemory(
                    settings("modbus://127.0.0.1", Fixtures.PATIENCE), Point.of(0, address, type))
                .isPresent())
        .isEqualTo(refused);
  }

  @ParameterizedTest
  @CsvSource({
    "ABCD, 41424344, ABCD",
    "CDAB, 43444142, ABCD",
    "BADC, 42414443, BADC",
    "DCBA, 44434241, BADC"
  })
  void connectionsByteOrderHoldsUnlessTheAddressHasItsOwn(String order, String number, String text)
      throws Exception {
    answering("03 04 41424344", "byteOrder", order);
    assertThat(
            rows(
                session.read(
                    List.of(
                        Point.of(0, "holding:0", PlcType.DINT),
                        Point.of(1, "holding:0@ABCD", PlcType.DINT),
                        Point.of(2, "holding:0[4]", PlcType.STRING)))))
        .containsExactly("" + Integer.parseInt(number, 16), "" + 0x41424344, text);
  }

  @Test
  void bytesThatDoNotFitTheTypeAreAFault() throws Exception {
    answering("03 02 8180");
    assertThat(
            rows(
                session.read(
                    List.of(
                        Point.of(0, "holding:0", PlcType.BYTE),
                        Point.of(1, "holding:0", PlcType.SINT),
                        Point.of(2, "holding:0[2]", PlcType.STRING)))))
        .hasSize(3)
        .allMatch(row -> row.startsWith("!"));
  }

  @Test
  void answerOfAnotherLengthIsNoValue() throws Exception {
    answering("03 04 00010002");
    assertThat(rows(session.read(List.of(WORD))))
        .singleElement()
        .asString()
        .startsWith("!")
        .contains("length");
  }

  @Test
  void answerToAnotherFunctionEndsTheSession() throws Exception {
    answering("04 02 0001");
    assertThatThrownBy(() -> session.read(List.of(WORD)))
        .hasMessageContaining("answered with function 4");
    assertThatThrownBy(session::probe).hasMessageContaining("answered with function 4");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 9})
  void lateAnswerIsNotTakenForTheNext(int bytesInTime) throws Exception {
    ByteArrayOutputStream owed = new ByteArrayOutputStream();
    connect(
        Duration.ofMillis(300),
        request -> {
          if (requests.size() == 1) {
            byte[] late = answer(request, hex("03 02 0001"));
            owed.write(late, bytesInTime, late.length - bytesInTime);
            return Arrays.copyOf(late, bytesInTime);
          }
          owed.writeBytes(answer(request, hex("03 02 0002")));
          byte[] all = owed.toByteArray();
          owed.reset();
          return all;
        });
    assertThatThrownBy(() -> session.read(List.of(WORD)))
        .hasFieldOrPropertyWithValue("reason", PlcException.Reason.TIMEOUT);
    // On a busy machine the next request may time out too.
    assertThat(
            await()
                .atMost(Fixtures.PATIENCE)
                .ignoreExceptions()
                .until(() -> rows(session.read(List.of(WORD))), rows -> true))
        .containsExactly("2");
  }

  @Test
  void gatewayWithASilentUnitIsATimeout() throws Exception {
    answering("84 0b", "probeAddress", "input:9");
    assertThatThrownBy(session::probe)
        .hasMessageContaining("Modbus exception 11")
        .hasFieldOrPropertyWithValue("reason", PlcException.Reason.TIMEOUT);
    assertThat(requests).containsExactly("0400090001");
  }

  @Test
  void bitIsWrittenByItsMask() throws Exception {
    answering("16 0005 fdff 0200");
    session.write(Point.of(0, "holding:5.9", PlcType.BOOL), new PlcValue(1, null));
    assertThat(requests).containsExactly("160005fdff0200");
    assertThatThrownBy(
            () -> session.write(Point.of(0, "holding:5.8", PlcType.BOOL), new PlcValue(1, null)))
        .hasMessageContaining("confirmed another write");
  }

  @Test
  void registerIsNotRewrittenForABitUnasked() throws Exception {
    answering("96 01");
    assertThatThrownBy(
            () -> session.write(Point.of(0, "holding:5.9", PlcType.BOOL), new PlcValue(1, null)))
        .hasMessageContaining("bitWrite: rewrite");
    assertThat(requests).hasSize(1);
  }

  @Test
  void deviceWithoutFunction6GetsFunction16() throws Exception {
    connect(
        Fixtures.PATIENCE,
        request -> answer(request, hex(request.get(7) == 6 ? "86 01" : "10 0000 0001")));
    session.write(WORD, new PlcValue(0xFFFE, null));
    assertThat(requests).containsExactly("060000fffe", "100000000102fffe");
  }

  @ParameterizedTest
  @CsvSource({
    "holding:0[3], abcd, too long",
    "holding:0[9], 温, lacks",
    "input:0[9], a, only be read"
  })
  void writeThatDoesNotFitIsNeverSent(String address, String text, String cause) throws Exception {
    answering("90 04");
    assertThatThrownBy(
            () -> session.write(Point.of(0, address, PlcType.STRING), new PlcValue(0, text)))
        .hasMessageContaining(cause)
        .hasFieldOrPropertyWithValue("reason", PlcException.Reason.REJECTED);
    assertThat(requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ABCD, 0", "DCBA, 0", "CDAB, 1", "BADC, 1"})
  void largeBlockComesInThePlcsOwnByteOrder(String order, int swap) throws Exception {
    byte[] registers = new byte[2 * ModbusTable.SIZE];
    new Random(1).nextBytes(registers);
    connect(
        Fixtures.PATIENCE,
        request -> {
          int length = 2 * request.getChar(10);
          return answer(
              request,
              ByteBuffer.allocate(2 + length)
                  .put((byte) 3)
                  .put((byte) length)
                  .put(registers, 2 * request.getChar(8), length)
                  .array());
        },
        "byteOrder",
        order);
    byte[] expected = new byte[95_001];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = registers[(20 + i) ^ swap];
    }
    assertThat(session.readMemory(Point.of(0, "holding:10", PlcType.INT), expected.length))
        .isEqualTo(expected);
    assertThat(session.readMemory(Point.of(0, "holding:65530", PlcType.INT), 100)).hasSize(12);
  }
}
