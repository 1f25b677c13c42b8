package org.archivar.connector.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlarmOrderTest {
  @Test
  void withinOneSecondTheTimeThatItCameCountsAndThenThePlaceInTheArray() {
    AlarmStructure wentBefore =
        new AlarmStructure(7, 0, "", 1_000, 5_000, AlarmStructure.WENT, AlarmStructure.READ);
    AlarmStructure came =
        new AlarmStructure(7, 0, "", 5_000, 0, AlarmStructure.CAME, AlarmStructure.READ);
    AlarmStructure went =
        new AlarmStructure(7, 0, "", 5_000, 5_000, AlarmStructure.WENT, AlarmStructure.READ);
    assertThat(Stream.of(came, went, came, wentBefore).sorted(AlarmStructure.IN_ORDER))
        .containsExactly(wentBefore, came, went, came);
    assertThat(Stream.of(came, went, wentBefore).reduce(AlarmStructure::laterOf)).contains(went);
    assertThat(Stream.of(came, went, came).reduce(AlarmStructure::laterOf)).contains(came);
  }
}
