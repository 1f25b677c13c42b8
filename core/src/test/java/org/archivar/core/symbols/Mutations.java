package org.archivar.core.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;

/** Feeds a reader damaged copies of a file. Anything but a refusal fails the test. */
final class Mutations {
  private static final byte[] TELLING = "0123456789-.,;\"'<>/ \n\0E".getBytes(UTF_8);

  private Mutations() {}

  static int refusals(byte[] file, Consumer<byte[]> reader) {
    Random random = new Random(1);
    int refusals = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] damaged =
          Arrays.copyOf(file, round % 10 == 0 ? 1 + random.nextInt(file.length) : file.length);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        damaged[random.nextInt(round % 4 == 0 ? Math.min(64, damaged.length) : damaged.length)] =
            random.nextBoolean()
                ? TELLING[random.nextInt(TELLING.length)]
                : (byte) random.nextInt();
      }
      try {
        reader.accept(damaged);
      } catch (Refusal expected) {
        refusals++;
      }
    }
    return refusals;
  }
}
