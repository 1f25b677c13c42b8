package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.archivar.core.MemoryDisk;
import org.archivar.core.backup.Verification;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.store.file.Summary;

class StoreModelTest {
  @Property(tries = 150, seed = "4")
  void appendsLateSamplesRolloversAndRestartsReadBackLikeTheModel(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    // The small budget makes it spill, and merge the parts.
    StoreRig rig = new StoreRig(new MemoryDisk(), seed, random.nextBoolean() ? 1 : 1 << 20).open();
    for (int step = 0; step < 150; step++) {
      rig.step();
      if (random.nextInt(30) == 0) {
        if (random.nextBoolean()) {
          rig.store.close();
          rig.disk = rig.disk.afterPowerCut(null);
        }
        rig.open();
      }
      if (step % 15 == 0) {
        rig.assertAgreesWithModel();
        Span range = new Span(rig.now - random.nextInt(300_000), rig.now - random.nextInt(100_000));
        List<StoreRig.Row> inRange =
            StoreRig.sorted(rig.model).stream()
                .filter(row -> range.contains(row.sample().time()))
                .toList();
        assertThat(rig.read(range)).isEqualTo(inRange);
        assertSummary(
            rig,
            range,
            inRange.stream()
                .filter(row -> row.series() == 1)
                .map(row -> row.sample().value())
                .toList());
      }
    }
    rig.store.maintenance().fileAll(Times.END);
    rig.assertAgreesWithModel();
    assertThat(rig.disk.files(".part")).isEmpty();
    assertThat(new Verification(rig.disk, StoreRig.HOME, files -> {}))
        .returns((long) rig.model.size(), Verification::samples)
        .returns(List.of(), Verification::findings);
  }

  private static void assertSummary(StoreRig rig, Span range, List<Value> values)
      throws IOException {
    Summary[] summary = {Summary.NONE};
    rig.store
        .reader()
        .visit(
            range,
            List.of("b"),
            view -> {
              summary[0] =
                  summary[0].plus(DataType.LINT, view.summarize(StoreRig.SERIES.get(1), range));
              return true;
            });
    LongSummaryStatistics numbers =
        values.stream().filter(Objects::nonNull).mapToLong(Value::bits).summaryStatistics();
    boolean any = numbers.getCount() > 0;
    assertThat(summary[0])
        .isEqualTo(
            new Summary(
                values.size(),
                numbers.getCount(),
                any ? numbers.getMin() : 0,
                any ? numbers.getMax() : 0,
                (double) numbers.getSum()));
  }
}
