package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.WindowsDisk;
import org.archivar.core.store.disk.WindowsRules;
import org.junit.jupiter.api.Test;

class StoreOnWindowsTest {
  /**
   * Late samples and rollovers, ten at a time, each while a query is in the middle of its answer.
   */
  private static StoreRig changedUnderQueries(long seed, UnaryOperator<Disk> system)
      throws IOException {
    StoreRig rig = new StoreRig(new MemoryDisk(), seed, seed % 2 == 0 ? 1 : 1 << 20);
    rig.system = system;
    rig.open().record(rig.rows(false));
    for (int query = 0; query < 15; query++) {
      rig.store
          .reader()
          .visit(
              new Span(rig.now - 120_000, Times.END),
              null,
              view -> {
                List<Sample> before = samples(view);
                for (int step = 0; step < 10; step++) {
                  if (rig.events.isEmpty()) {
                    rig.step();
                  }
                }
                assertThat(samples(view)).containsAll(before);
                return false;
              });
    }
    return rig;
  }

  private static List<Sample> samples(CycleView view) throws IOException {
    List<Sample> all = new ArrayList<>();
    for (Series series : StoreRig.SERIES) {
      view.readAll(
          series,
          view.span(),
          some -> IntStream.range(0, some.size()).mapToObj(some::get).forEach(all::add));
    }
    return all;
  }

  @Test
  void filesAreRewrittenWhileQueriesReadThem() throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      StoreRig rig = changedUnderQueries(seed, disk -> new WindowsDisk(new WindowsRules(disk)));
      rig.store.maintenance().fileAll(Times.END);
      assertThat(rig.events).isEmpty();
      assertThat(rig.model).hasSizeGreaterThan(100);
      rig.assertAgreesWithModel();
      rig.store.close();
      assertThat(rig.disk.files(".gone")).isEmpty();
      rig.open().assertAgreesWithModel();
    }
  }

  @Test
  void withoutTheWindowsDiskTheSameWorkFails() throws IOException {
    assertThat(changedUnderQueries(1, WindowsRules::new).events).isNotEmpty();
  }
}
