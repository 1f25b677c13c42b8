package org.archivar.connector.s7;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.connector.driver.Fixtures.hex;
import static org.archivar.connector.driver.Fixtures.rows;
import static org.archivar.connector.driver.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Fixtures;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.RefusedRequestException;
import org.archivar.connector.driver.ScriptedDevice;
import org.archivar.connector.driver.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class S7Test {
  private static final PlcSettings ANY = settings("s7://127.0.0.1", Fixtures.PATIENCE);

  private final S7Driver driver = new S7Driver();
  private final List<ByteBuffer> requests = new CopyOnWriteArrayList<>();
  private ScriptedDevice device;
  private Session session;

  /** To a CPU with messages of 240 bytes. */
  private void connect(Function<ByteBuffer, byte[]> script, String... options) throws Exception {
    device =
        new ScriptedDevice(
            2,
            0,
            request -> {
              requests.add(request);
              return switch (requests.size()) {
                case 1 -> hex("0300000b 06d00001000100");
                case 2 -> answer(request.getChar(11), 0, hex("f000 0001 0001 00f0"), new byte[0]);
                default -> script.apply(request);
              };
            });
    session = driver.connect(settings(device.url("s7"), Fixtures.PATIENCE, options), null);
  }

  private static byte[] answer(int number, int error, byte[] parameters, byte[] data) {
    int length = 19 + parameters.length + data.length;
    return ByteBuffer.allocate(length)
        .put(hex("0300"))
        .putChar((char) length)
        .put(hex("02f080 32030000"))
        .putChar((char) number)
        .putChar((char) parameters.length)
        .putChar((char) data.length)
        .putChar((char) error)
        .put(parameters)
        .put(data)
        .array();
  }

  private static byte[] read(int number, byte[] bytes) {
    return answer(
        number,
        0,
        hex("0401"),
        ByteBuffer.allocate(4 + bytes.length)
            .put(hex("ff04"))
            .putChar((char) (8 * bytes.length))
            .put(bytes)
            .array());
  }

  private static S7Address address(String address, PlcType type) throws InvalidDataException {
    return S7Address.of(Point.of(0, address, type), UTF_8);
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
    "DB1.DBX0.1, BOOL, 184, 0, 1",
    "%db300.dbw2, INT, 12c84, 2, 2",
    "MD4, REAL, 83, 4, 4",
    "E1.7, BOOL, 81, 1, 1",
    "AW2, WORD, 82, 2, 2",
    "P#DB1.DBX8.0, LREAL, 184, 8, 8",
    "DB1.DBB2, STRING, 184, 2, 256",
    "MB2:WSTRING[3], WSTRING, 83, 2, 10"
  })
  void addressesAreWrittenAsInStep7(
      String address, PlcType type, String area, int start, int length)
      throws InvalidDataException {
    assertThat(address(address, type).span())
        .isEqualTo(new MemorySpan(Integer.parseInt(area, 16), start, length));
  }

  @ParameterizedTest
  @CsvSource({
    "DB1.DBW2, REAL, needs an address such as DB1.DBD0",
    "MB0, BOOL, needs a bit",
    "M0.0, INT, has 16 bits",
    "M0.8, BOOL, expected",
    "M0, BYTE, expected",
    "MW0.1, BOOL, expected",
    "DB0.DBB0, BYTE, numbered from 1",
    "MD0, LREAL, first byte",
    "M0.1, DT, first byte",
    "MB0:STRING[255], STRING, 1 to 254",
    "MB0:STRING[2], WSTRING, does not hold",
    "MW0:S5TIME, INT, does not hold",
    "MW2097151, INT, beyond the last"
  })
  void addressThatDoesNotFitItsTypeIsRefused(String address, PlcType type, String cause) {
    assertThat(driver.check(ANY, Point.of(0, address, type))).get().asString().contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"M0.0, BOOL, true", "IW0, INT, true", "DB1.DBB0, BYTE, false"})
  void blockStartsAtAByteThatCanBeReset(String address, PlcType type, boolean refused) {
    assertThat(driver.checkMemory(ANY, Point.of(0, address, type)).isPresent()).isEqualTo(refused);
  }

  @ParameterizedTest
  @CsvSource({
    "MB0, DT, 251a010000000001, BCD",
    "MB0, DT, 2502300000000001, calendar",
    "MW0:S5TIME, TIME, 000a, BCD",
    "MW0:S5TIME, TIME, 4001, time base",
    "MD0, TOD, 05265c00, within a day",
    "MW0, DATE, ff63, after 2168",
    "MB0:STRING[2], STRING, 02034142, beyond its maximum",
    "MB0:STRING[2], STRING, 09014142, has a STRING[9]",
    "MB0:WSTRING[1], WSTRING, 00010001d800, not valid"
  })
  void invalidBytesAreAFault(String address, PlcType type, String bytes, String cause) {
    assertThatThrownBy(() -> address(address, type).decode(ByteBuffer.wrap(hex(bytes))))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "TIME, 2147483648",
    "S5TIME, 10010",
    "S5TIME, -10",
    "TOD, 86400000",
    "DATE, 0",
    "DT, 3786912000000"
  })
  void timeThatS7CannotHoldIsNotRounded(S7Time type, long millis) {
    assertThatThrownBy(() -> type.encode(millis)).isInstanceOf(InvalidDataException.class);
  }

  @Test
  void rackAndSlotNameTheAccessPointAndAForbiddenReadNamesItsCure() throws Exception {
    connect(
        request -> answer(request.getChar(11), 0x8104, new byte[0], new byte[0]),
        "rack",
        "1",
        "slot",
        "3",
        "connectionType",
        "op");
    assertThat(requests.get(0).array()).endsWith(hex("c202 0223"));
    assertThatThrownBy(session::probe).hasMessageContaining("PUT/GET");
  }

  @Test
  void answerToAnEarlierJobIsDropped() throws Exception {
    connect(
        request ->
            ByteBuffer.allocate(59)
                .put(read(request.getChar(11) - 1, hex("01")))
                .put(hex("03000007 02f000"))
                .put(read(request.getChar(11), hex("02")))
                .array());
    assertThat(rows(session.read(List.of(Point.of(0, "MB0", PlcType.BYTE))))).containsExactly("2");
  }

  @ParameterizedTest
  @CsvSource({"4, 5, too long", "20, 5, has a STRING[4]", "254, 230, in one piece"})
  void stringThatDoesNotFitIsNeverWritten(int declared, int characters, String cause)
      throws Exception {
    connect(request -> read(request.getChar(11), hex("04")));
    assertThatThrownBy(
            () ->
                session.write(
                    Point.of(0, "MB0:STRING[" + declared + "]", PlcType.STRING),
                    new PlcValue(0, "x".repeat(characters))))
        .hasMessageContaining(cause)
        .hasFieldOrPropertyWithValue("reason", PlcException.Reason.REJECTED);
    assertThat(requests).noneMatch(request -> request.get(17) == S7Request.WRITE);
  }

  @Test
  void largeBlockComesInMessagesOfTheAgreedSizeUntilTheMemoryEnds() throws Exception {
    byte[] memory = new byte[95_004];
    new Random(1).nextBytes(memory);
    connect(
        request -> {
          int start = (request.getInt(27) & 0xFFFFFF) / 8;
          int end = start + request.getChar(23);
          return end > memory.length
              ? answer(request.getChar(11), 0, hex("0401"), hex("05000000"))
              : read(request.getChar(11), Arrays.copyOfRange(memory, start, end));
        });
    assertThat(session.readMemory(Point.of(0, "DB1.DBW4", PlcType.INT), 100_000))
        .isEqualTo(Arrays.copyOfRange(memory, 4, memory.length));
    assertThat(requests.subList(2, requests.size()))
        .allMatch(request -> request.getChar(23) <= 222);
  }

  @Test
  void damagedAnswerGivesItsOwnBytesOrACause() {
    Random random = new Random(1);
    List<byte[]> answers =
        List.of(
            read(1, hex("0102030405060708")),
            answer(1, 0, hex("f000 0001 0001 00f0"), new byte[0]),
            answer(1, 0, hex("0501"), hex("ff")));
    int refused = 0;
    for (int round = 0; round < 60_000; round++) {
      byte[] bytes = Fixtures.damaged(answers.get(round % 3), random);
      ByteBuffer frame = ByteBuffer.wrap(bytes);
      try {
        InvalidDataException.unless(S7Response.concerns(frame, 1), "dropped");
        switch (round % 3) {
          case 0 ->
              assertThat(S7Response.of(frame, S7Request.READ).bytes(8))
                  .isEqualTo(Arrays.copyOfRange(bytes, 25, bytes.length));
          case 1 ->
              assertThat(S7Response.of(frame, S7Request.SET_UP).pduSize())
                  .isBetween(64, S7Request.MAX_PDU);
          default -> S7Response.of(frame, S7Request.WRITE).confirm();
        }
      } catch (InvalidDataException | RefusedRequestException | PlcException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(10_000, 50_000);
  }

  @ParameterizedTest
  @EnumSource(S7Time.class)
  void timeThatIsReadFromDamagedBytesCanBeWrittenBack(S7Time type) throws InvalidDataException {
    Random random = new Random(1);
    byte[] valid =
        type.encode(type == S7Time.DATE || type == S7Time.DT ? 1_767_139_200_000L : 1_230);
    int refused = 0;
    for (int round = 0; round < 5_000; round++) {
      long millis;
      try {
        millis =
            type.decode(
                ByteBuffer.wrap(Arrays.copyOf(Fixtures.damaged(valid, random), type.width())));
      } catch (InvalidDataException e) {
        refused++;
        continue;
      }
      assertThat(type.decode(ByteBuffer.wrap(type.encode(millis)))).isEqualTo(millis);
    }
    assertThat(refused).isLessThan(4_000);
  }
}
