package org.archivar.connector.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Fixtures;
import org.archivar.connector.driver.Readings;
import org.junit.jupiter.api.Test;

class ValueDeliveryTest {
  private final Point point = Point.of(1, "x", PlcType.INT);
  private final List<Boolean> firsts = new ArrayList<>();
  private final ValueDelivery delivery =
      new ValueDelivery(
          Fixtures.settings("opc.tcp://127.0.0.1", Duration.ofSeconds(1)),
          new PlcListener() {
            @Override
            public void onValues(ValueBatch values) {
              firsts.add(values.has(0, ValueBatch.INITIAL));
            }

            @Override
            public void onPolled(String connection) {}

            @Override
            public void onEvent(PlcEvent event) {}

            @Override
            public boolean secure(ValueBatch late, List<Point> points) {
              return true;
            }
          },
          new LinkCounters());

  private void report(boolean good) {
    Readings readings = new Readings(1);
    if (good) {
      readings.values().add(1, ValueBatch.NO_TIME, 42, null, 0);
    } else {
      readings.fault(point, "Bad_SensorFailure");
    }
    delivery.accept(readings);
  }

  @Test
  void valueOfASensorThatRecoversIsNoFirstValue() {
    delivery.expect(List.of(point));
    report(true);
    report(false);
    delivery.expectAgain(List.of(point));
    report(true);
    assertThat(firsts).containsExactly(true, false, false);
  }
}
