package org.archivar.connector.rda;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.junit.jupiter.api.Test;

class BufferedBlockReaderTest {
  private static final Instant NOW = Instant.parse("2025-10-26T01:10:00Z");

  /** An INT block; each further number is one byte, or an INT if it is a Short. */
  private static byte[] block(
      ByteOrder order, int count, int cycle, int type, int oldest, Number... data) {
    ByteBuffer block =
        ByteBuffer.allocate(200)
            .order(order)
            .putShort((short) 1)
            .putInt(count)
            .putInt(cycle)
            .putInt(type)
            .putInt(oldest);
    Stream.of(data)
        .forEach(
            number -> {
              if (number instanceof Short value) {
                block.putShort(value);
              } else {
                block.put(number.byteValue());
              }
            });
    return Arrays.copyOf(block.array(), block.position());
  }

  private static BufferedBlock decode(String zone, byte[] bytes) {
    return new BufferedBlockReader(
            Point.of(0, "", PlcType.INT), ZoneId.of(zone), NOW.toEpochMilli() + 60_000)
        .decode(bytes, NOW.toEpochMilli());
  }

  private static List<String> read(
      String zone, int count, int cycle, int type, int oldest, Number... data) {
    List<List<String>> both =
        Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> decode(zone, block(order, count, cycle, type, oldest, data)))
            .map(
                block ->
                    block.fault() != null
                        ? List.of(block.fault())
                        : IntStream.range(0, block.values().size())
                            .mapToObj(
                                row ->
                                    block.values().bits(row)
                                        + " "
                                        + Instant.ofEpochMilli(block.values().time(row))
                                            .toString()
                                            .substring(8))
                            .toList())
            .toList();
    assertThat(both.get(1)).hasSameSizeAs(both.get(0));
    assertThat(type > 4 ? both.get(0) : both.get(1)).isEqualTo(both.get(0));
    return both.get(0);
  }

  private static Short v(int value) {
    return (short) value;
  }

  @Test
  void impossibleBlockIsGivenEvenIfThePlcRefusesToShowMoreThanItsHeader() throws PlcException {
    byte[] head = block(ByteOrder.LITTLE_ENDIAN, 0, 1000, 1, 0);
    Session plc =
        new Session() {
          @Override
          public byte[] readMemory(Point start, int length) throws PlcException {
            if (length > head.length) {
              throw new PlcException(PlcException.Reason.REJECTED, "illegal data value");
            }
            return head;
          }

          @Override
          public Readings read(List<Point> points) {
            throw new AssertionError();
          }

          @Override
          public OptionalLong probe() {
            throw new AssertionError();
          }

          @Override
          public void close() {}
        };
    assertThat(
            new BufferedBlockReader(Point.of(0, "", PlcType.INT), ZoneId.of("UTC"), 0)
                .read(plc)
                .fault())
        .startsWith("count 0");
  }

  @Test
  void ringRunsDownwardsAndEndsAtTheTimeOfReading() {
    assertThat(read("UTC", 5, 1000, 1, 0, v(1), v(2), v(3), v(4), v(5)))
        .containsExactly(
            "1 26T01:09:56Z",
            "5 26T01:09:57Z",
            "4 26T01:09:58Z",
            "3 26T01:09:59Z",
            "2 26T01:10:00Z");
    assertThat(read("UTC", 5, 1000, 1, 2, v(1), v(2), v(3), v(4), v(5)))
        .map(line -> line.charAt(0))
        .containsExactly('3', '2', '1', '5', '4');
  }

  @Test
  void timeOfDayGetsTheLatestDateThatIsNotInTheFuture() {
    assertThat(
            read(
                "UTC", 4, 0, 2, 0, v(1), 1, 12, 0, 0, v(-2), 23, 59, 59, 100, v(3), 0, 0, 1, 25,
                v(4), 1, 10, 30, 0))
        .containsExactly(
            "1 25T01:12:00Z", "-2 26T00:00:00Z", "3 26T00:00:01.250Z", "4 26T01:10:30Z");
  }

  @Test
  void hourThatOccursTwiceIsToldApartByOrder() {
    List<String> expected = List.of("1 26T00:05:00Z", "2 26T00:55:00Z", "3 26T01:05:00Z");
    assertThat(
            read(
                "Europe/Berlin", 3, 0, 2, 0, v(1), 2, 5, 0, 0, v(2), 2, 55, 0, 0, v(3), 2, 5, 0, 0))
        .isEqualTo(expected);
    assertThat(
            read(
                "Europe/Berlin",
                3,
                0,
                3,
                0,
                v(1),
                125,
                10,
                26,
                2,
                5,
                0,
                0,
                0,
                v(2),
                125,
                10,
                26,
                2,
                55,
                0,
                0,
                0,
                v(3),
                125,
                10,
                26,
                2,
                5,
                0,
                0,
                0))
        .isEqualTo(expected);
  }

  @Test
  void valuesFollowTheirStartTimeACycleApart() {
    assertThat(read("+02:00", 2, 20, 4, 0, 125, 10, 25, 12, 0, 0, 50, 0, v(7), v(8)))
        .containsExactly("7 25T10:00:00.500Z", "8 25T10:00:00.520Z");
  }

  @Test
  void impossibleBlockNamesItsFault() {
    assertThat(read("UTC", -1, 1, 1, 0).get(0)).startsWith("count -1 is not from 1 to");
    assertThat(read("UTC", 3, 1, 1, 0, v(1)))
        .containsExactly("count 3 needs 24 bytes, but the block has 20");
    assertThat(read("UTC", 1, 1, 5, 0, v(1))).containsExactly("type 5 is not 1 to 4");
    assertThat(read("UTC", 1, 1, 1, 1, v(1))).containsExactly("oldest 1 is not one of 1 slots");
    assertThat(read("UTC", 2, 0, 1, 0, v(1), v(2))).containsExactly("cycle is 0");
    assertThat(read("UTC", 1, 0, 2, 0, v(1), 24, 0, 0, 0))
        .containsExactly("24:00:00.00 is not a time of day");
    assertThat(read("UTC", 1, 0, 3, 0, v(1), 125, 2, 30, 0, 0, 0, 0, 0))
        .containsExactly("2025-02-30 is not a date");
    assertThat(read("Europe/Berlin", 1, 0, 3, 0, v(1), 125, 3, 30, 2, 30, 0, 0, 0))
        .containsExactly("2025-03-30T02:30 does not exist in Europe/Berlin");
    assertThat(read("UTC", 2, 61_000, 4, 0, 125, 10, 26, 1, 10, 0, 0, 0, v(1), v(2)))
        .containsExactly("the time 2025-10-26T01:11:01Z of value 2 is in the future");
  }

  @Test
  void damagedBlockGivesAFaultOrValuesThatAreNotInTheFuture() {
    Random random = new Random(6);
    for (int round = 0; round < 50_000; round++) {
      byte[] bytes =
          block(
              random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
              2,
              100,
              1 + random.nextInt(4),
              0,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              1,
              125,
              1,
              1,
              1,
              1,
              1,
              1,
              1);
      random
          .ints(random.nextInt(6), 0, bytes.length)
          .forEach(at -> bytes[at] = (byte) random.nextInt());
      BufferedBlock block =
          decode(
              "Europe/Berlin",
              Arrays.copyOf(
                  bytes, bytes.length - random.nextInt(2) * random.nextInt(bytes.length)));
      assertThat(block.values().size() == 0).isEqualTo(block.fault() != null);
      IntStream.range(0, block.values().size())
          .forEach(
              row ->
                  assertThat(block.values().time(row)).isBetween(0L, NOW.toEpochMilli() + 60_000));
    }
  }
}
