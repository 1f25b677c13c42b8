package org.archivar.connector.driver;

import static org.archivar.connector.driver.Fixtures.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.junit.jupiter.api.Test;

class BlockPollerTest {
  /** Each byte holds its address, until the test changes that. */
  private static final class Plc implements BlockPoller.Source {
    final List<MemorySpan> requests = new ArrayList<>();
    IntPredicate missing = at -> false;
    IntUnaryOperator content = at -> at;
    RefusedRequestException.Kind refusal = RefusedRequestException.Kind.NO_SUCH_ADDRESS;

    @Override
    public BlockPoller.Cell locate(Point point) {
      String[] parts = point.address().split("\\+", -1);
      return new BlockPoller.Cell() {
        @Override
        public MemorySpan span() {
          return new MemorySpan(0, Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
        }

        @Override
        public PlcValue decode(ByteBuffer bytes) {
          return new PlcValue(Byte.toUnsignedInt(bytes.get(0)), null);
        }
      };
    }

    @Override
    public byte[] fetch(MemorySpan span) throws RefusedRequestException {
      requests.add(span);
      if (IntStream.range(span.start(), span.end()).anyMatch(missing)) {
        throw new RefusedRequestException(refusal, "no");
      }
      byte[] bytes = new byte[span.length()];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) content.applyAsInt(span.start() + i);
      }
      return bytes;
    }

    @Override
    public int limit(int area) {
      return 100;
    }

    @Override
    public int gap(int area) {
      return 10;
    }
  }

  private final Plc plc = new Plc();
  private final AtomicLong nanos = new AtomicLong();
  private final BlockPoller blocks = new BlockPoller(plc, nanos::get);

  private List<String> poll(int width, IntStream starts) throws PlcException {
    plc.requests.clear();
    return rows(
        blocks.read(starts.mapToObj(at -> Point.of(at, at + "+" + width, PlcType.BYTE)).toList()));
  }

  @Test
  void neighboursShareARequestAndNoValueIsTorn() throws PlcException {
    assertThat(poll(8, IntStream.of(200, 0, 16, 32, 48, 64, 80, 96)))
        .containsExactly("0", "16", "32", "48", "64", "80", "96", "200");
    assertThat(plc.requests)
        .containsExactly(
            new MemorySpan(0, 0, 88), new MemorySpan(0, 96, 8), new MemorySpan(0, 200, 8));
  }

  @Test
  void badAddressIsFoundOnceAndThenRetriedAlone() throws PlcException {
    plc.missing = at -> at == 37;
    List<String> first = poll(1, IntStream.range(0, 100));
    assertThat(first)
        .containsExactlyElementsOf(
            IntStream.range(0, 100).mapToObj(at -> at == 37 ? "!no" : "" + at).toList());
    assertThat(poll(1, IntStream.range(0, 100))).isEqualTo(first);
    assertThat(plc.requests).containsExactly(new MemorySpan(0, 0, 37), new MemorySpan(0, 38, 62));

    plc.missing = at -> false;
    nanos.addAndGet(BlockPoller.RETRY_AFTER);
    assertThat(poll(1, IntStream.range(0, 100))).hasSize(100).contains("37");
    poll(1, IntStream.range(0, 100));
    assertThat(plc.requests).containsExactly(new MemorySpan(0, 0, 100));
  }

  @Test
  void holeBetweenGoodAddressesIsRememberedForAWhile() throws PlcException {
    plc.missing = at -> at == 5;
    assertThat(poll(2, IntStream.of(0, 2, 8, 10, 12, 14)))
        .containsExactly("0", "2", "8", "10", "12", "14");
    poll(2, IntStream.of(0, 2, 8, 10, 12, 14));
    assertThat(plc.requests).containsExactly(new MemorySpan(0, 0, 4), new MemorySpan(0, 8, 8));

    plc.missing = at -> false;
    nanos.addAndGet(BlockPoller.FORGET_CUTS_AFTER + 1);
    poll(2, IntStream.of(0, 2, 8, 10, 12, 14));
    assertThat(plc.requests).hasSize(1);
  }

  @Test
  void manyBadAddressesAreRetriedInTurn() throws PlcException {
    plc.missing = at -> true;
    poll(1, IntStream.range(0, 40));
    Set<MemorySpan> retried = new HashSet<>();
    for (int i = 0; i < 40 / BlockPoller.FAILED_RETRIES_PER_READ; i++) {
      nanos.addAndGet(BlockPoller.RETRY_AFTER);
      assertThat(poll(1, IntStream.range(0, 40))).hasSize(40).containsOnly("!no");
      assertThat(plc.requests).hasSize(BlockPoller.FAILED_RETRIES_PER_READ);
      retried.addAll(plc.requests);
    }
    assertThat(retried).hasSize(40);
  }

  @Test
  void busyPlcIsNeitherPesteredNorHeldAgainstItsAddresses() throws PlcException {
    plc.missing = at -> true;
    plc.refusal = RefusedRequestException.Kind.BUSY;
    assertThat(poll(1, IntStream.range(0, 3))).containsOnly("!no");
    assertThat(plc.requests).hasSize(1);
    plc.missing = at -> false;
    assertThat(poll(1, IntStream.range(0, 3))).containsExactly("0", "1", "2");
  }

  @Test
  void valueBeyondOneRequestCountsOnlyWhenItHoldsStill() throws PlcException {
    assertThat(poll(250, IntStream.of(7))).containsExactly("7");
    plc.content = at -> plc.requests.size();
    assertThat(poll(250, IntStream.of(7))).singleElement().asString().contains("kept changing");
  }

  @Test
  void memoryIsShortOnlyWhereItEnds() throws PlcException {
    plc.missing = at -> at >= 1_234;
    assertThat(blocks.readMemory(new MemorySpan(0, 10, 5_000)))
        .hasSize(1_224)
        .endsWith((byte) 1_233);
    assertThatThrownBy(() -> blocks.readMemory(new MemorySpan(0, 2_000, 10))).hasMessage("no");
    plc.refusal = RefusedRequestException.Kind.OTHER;
    assertThatThrownBy(() -> blocks.readMemory(new MemorySpan(0, 10, 5_000))).hasMessage("no");
  }

  @Test
  void everyPointGetsItsOwnValueOrFaultWhateverIsMissing() throws PlcException {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Set<Integer> missing =
          random.ints(random.nextInt(20), 0, 250).boxed().collect(Collectors.toSet());
      plc.missing = missing::contains;
      nanos.addAndGet(BlockPoller.FORGET_CUTS_AFTER + 1);
      int[] starts = random.ints(60, 0, 250).distinct().sorted().toArray();
      assertThat(
              rows(
                  new BlockPoller(plc)
                      .read(
                          IntStream.of(starts)
                              .mapToObj(at -> Point.of(at, at + "+" + (1 + at % 4), PlcType.BYTE))
                              .toList())))
          .containsExactlyElementsOf(
              IntStream.of(starts)
                  .mapToObj(
                      at ->
                          IntStream.rangeClosed(at, at + at % 4).anyMatch(plc.missing)
                              ? "!no"
                              : "" + at)
                  .toList());
    }
  }
}
