package org.archivar.connector.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlarmOrderTest {
  @Test
  void withinOneSecondTheTimeThatItCameCountsAndThenThePlaceInTheArray() {
    Alarm wentBefore = new Alarm(7, 0, "", 1_000, 5_000, Alarm.WENT, Alarm.READ);
    Alarm came = new Alarm(7, 0, "", 5_000, 0, Alarm.CAME, Alarm.READ);
    Alarm went = new Alarm(7, 0, "", 5_000, 5_000, Alarm.WENT, Alarm.READ);
    assertThat(Stream.of(came, went, came, wentBefore).sorted(Alarm.IN_ORDER))
        .containsExactly(wentBefore, came, went, came);
    assertThat(Stream.of(came, went, wentBefore).reduce(Alarm::laterOf)).contains(went);
    assertThat(Stream.of(came, went, came).reduce(Alarm::laterOf)).contains(came);
  }
}
