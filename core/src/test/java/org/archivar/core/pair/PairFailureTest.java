package org.archivar.core.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.archivar.core.HangingDisk;
import org.junit.jupiter.api.Test;

class PairFailureTest {
  private boolean broken;

  /** Once it is broken, saving the state of archive A1 fails as a bug would make it fail. */
  private final TestPair pair =
      new TestPair(
          """
          variables: [{name: N, type: DINT}]
          archives:
            - {id: A1, variables: [N], recording: {mode: change}}
            - {id: B1, variables: [N], recording: {mode: change}}
          """,
          disk -> {
            HangingDisk observed = new HangingDisk(disk);
            observed.beforeEachOperation(
                (operation, path) -> {
                  if (broken && path.toString().contains("A1/pair.json")) {
                    throw new IllegalStateException("a bug");
                  }
                });
            return observed;
          });

  @Test
  void bugInOneArchiveDoesNotKeepAnotherFromFillingItsGap() {
    pair.b.plant.expectsInternalErrors = true;
    pair.program = () -> pair.plc("N", pair.millis() / 250);
    pair.pass(4);
    pair.a.kill();
    broken = true;
    pair.pass(20);

    assertThat(pair.leader()).isSameAs(pair.b);
    assertThat(pair.b.plant.events)
        .anyMatch(event -> event.startsWith("internal-error") && event.contains("a bug"));
    assertThat(pair.b.samples("B1").stream().map(line -> line.split(" ", -1)[2]))
        .containsAll(IntStream.rangeClosed(1, 96).mapToObj(String::valueOf).toList());
  }
}
