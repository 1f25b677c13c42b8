package org.archivar.core.store.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
  private static final long[] EDGES = {
    0,
    1,
    -1,
    Long.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE + 1,
    1L << 53,
    0x7FF0_0000_0000_0001L,
    0xFFF8_0000_0000_0123L,
    0x7FF0_0000_0000_0000L,
    0x8000_0000L,
    0x7F80_0001L,
    0xFFC0_0123L,
    0x7F80_0000L,
    0x7F7F_FFFFL
  };

  /**
   * Signals of many shapes, so that each encoding gets its turn, sprinkled with the worst bit
   * patterns.
   */
  static Samples signal(DataType type, Random random) {
    int count = 1 + random.nextInt(random.nextBoolean() ? 70 : 3000);
    int shape = random.nextInt(7);
    double scale = Math.pow(10, random.nextInt(7));
    double spread = Math.pow(4, random.nextInt(12));
    double hold = random.nextInt(3) * 0.47;
    double odd = random.nextInt(3) == 0 ? random.nextDouble() * random.nextDouble() : 0;
    int shift = random.nextInt(64);
    Samples samples = new Samples(count);
    double level = random.nextGaussian() * spread;
    long bits = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || random.nextDouble() >= hold) {
        level += random.nextGaussian() * spread / 20;
        double number =
            switch (shape) {
              case 0 -> Math.rint(level) / scale;
              case 1 -> Math.rint(level + random.nextGaussian() * spread / 5) * (1 / scale);
              case 2 -> random.nextInt(40) * 0.0036169 * spread;
              case 3 -> (float) (Math.rint(level) / scale);
              case 4 -> (double) i * i * scale;
              default -> level;
            };
        bits =
            shape == 6
                ? random.nextLong() >> shift
                : type == DataType.REAL
                    ? Float.floatToRawIntBits((float) number)
                    : type == DataType.LREAL
                        ? Double.doubleToRawLongBits(number)
                        : (long) (number * scale);
      }
      long value = random.nextDouble() < odd ? EDGES[random.nextInt(EDGES.length)] : bits;
      boolean absent = random.nextDouble() < odd / 3;
      samples.add(
          i,
          absent || type.isText() ? 0 : type == DataType.REAL ? value & 0xFFFF_FFFFL : value,
          !absent && type.isText() ? "ä\0" + value % 50 : null,
          absent,
          random.nextDouble() < odd ? random.nextLong() >> shift : Status.SPONT);
    }
    return samples;
  }

  private static List<Sample> rows(Samples samples) {
    return IntStream.range(0, samples.size()).mapToObj(samples::get).toList();
  }

  private static byte[] encode(DataType type, Samples samples) {
    ByteWriter out = new ByteWriter();
    BlockColumns.write(out, type, samples);
    return out.toArray();
  }

  private static Samples decode(DataType type, ByteReader in, int count) {
    return new BlockColumns().read(in, type, LongStream.range(0, count).toArray());
  }

  @Property(tries = 1500, seed = "1")
  void everyBitPatternComesBack(@ForAll long seed) {
    for (DataType type : List.of(DataType.REAL, DataType.LREAL, DataType.LINT, DataType.STRING)) {
      Samples samples = signal(type, new Random(seed));
      ByteReader in = new ByteReader(encode(type, samples));
      assertThat(rows(decode(type, in, samples.size())).equals(rows(samples)))
          .as("%s", type)
          .isTrue();
      assertThat(in.remaining()).isZero();
    }
  }

  @Property(tries = 300, seed = "2")
  void mangledColumnIsCorruptOrOfTheRightLengthAndNeverCrashesTheDecoder(@ForAll long seed) {
    Random random = new Random(seed);
    for (DataType type : List.of(DataType.REAL, DataType.LREAL, DataType.LINT, DataType.STRING)) {
      Samples samples = signal(type, random);
      byte[] sound = encode(type, samples);
      for (int attempt = 0; attempt < 10; attempt++) {
        byte[] bytes = sound.clone();
        bytes[random.nextInt(Math.min(bytes.length, 60))] = (byte) random.nextInt();
        Throwable failure =
            org.assertj.core.api.Assertions.catchThrowable(
                () ->
                    assertThat(decode(type, new ByteReader(bytes), samples.size()).size())
                        .isEqualTo(samples.size()));
        assertThat(failure)
            .satisfiesAnyOf(
                thrown -> assertThat(thrown).isNull(),
                thrown -> assertThat(thrown).isInstanceOf(CorruptData.class));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "constant, 0.03",
    "setPoint, 0.1",
    "noisyDecimal, 5.6",
    "drift, 5.8",
    "quantised, 3.5",
    "widened, 5.6",
    "roundingError, 6"
  })
  void plantSignalTakesLittleMoreThanItsInformation(String shape, double mostBits) {
    Random random = new Random(3);
    Samples samples = new Samples(8192);
    for (int i = 0; i < 8192; i++) {
      // Rounded noise with a deviation of 10 steps holds 5.37 bits.
      double noisy = Math.rint(800 + 10 * random.nextGaussian());
      double value =
          switch (shape) {
            case "constant" -> 21.5;
            case "setPoint" -> Math.floor(i / 500.0) * 2.5;
            case "noisyDecimal" -> noisy / 10;
            case "drift" -> (noisy + Math.rint(300 * Math.sin(i / 500.0))) / 10;
            case "quantised" -> 0.054711 + 0.327927 * random.nextInt(8);
            case "widened" -> (float) (noisy / 10);
            default -> noisy * 0.1;
          };
      samples.add(i, Double.doubleToRawLongBits(value), null, false, Status.SPONT);
    }
    assertThat(encode(DataType.LREAL, samples).length * 8.0 / 8192).isLessThan(mostBits);
  }
}
