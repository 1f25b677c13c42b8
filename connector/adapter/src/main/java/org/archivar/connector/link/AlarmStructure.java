package org.archivar.connector.link;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;

/** One structure of a PLC's alarm array, as it was read. Times are UTC milliseconds. */
record AlarmStructure(
    int id, long value, String message, long came, long went, long alarmState, long comState) {
  static final int EMPTY = 0;
  static final int CAME = 1;
  static final int WENT = 2;

  static final int READ_ME = 1;
  static final int READ = 2;
  static final int ERROR = 4;

  static final List<PlcType> MEMBERS =
      List.of(
          PlcType.DINT,
          PlcType.DINT,
          PlcType.STRING,
          PlcType.DATE,
          PlcType.TOD,
          PlcType.DATE,
          PlcType.TOD,
          PlcType.DINT,
          PlcType.DINT);

  /**
   * Orders alarms by time, then by when they came, since a PLC's clock may have whole seconds only.
   * Where both are equal, the order of the array counts.
   */
  static final Comparator<AlarmStructure> IN_ORDER =
      Comparator.<AlarmStructure>comparingLong(AlarmStructure::time)
          .thenComparingLong(AlarmStructure::came);

  private static final long DAY = 86_400_000;

  /** Throws REJECTED, with the reason, if the structure cannot be understood. */
  static AlarmStructure read(Session session, List<String> members) throws PlcException {
    Readings readings =
        session.read(
            IntStream.range(0, MEMBERS.size())
                .mapToObj(i -> Point.of(i, members.get(i), MEMBERS.get(i)))
                .toList());
    if (!readings.faults().isEmpty()) {
      int member = Collections.min(readings.faults().keySet());
      throw new PlcException(
          PlcException.Reason.REJECTED, members.get(member) + ": " + readings.faults().get(member));
    }
    ValueBatch values = readings.values();
    long[] bits = new long[MEMBERS.size()];
    String message = "";
    for (int row = 0; row < values.size(); row++) {
      bits[values.handle(row)] = values.bits(row);
      message = requireNonNullElse(values.text(row), message);
    }
    if (bits[7] < EMPTY || bits[7] > WENT) {
      throw new PlcException(
          PlcException.Reason.REJECTED, members.get(7) + ": " + bits[7] + " is not an AlarmState");
    }
    return new AlarmStructure(
        (int) bits[0],
        bits[1],
        message,
        time(bits[3], bits[4]),
        time(bits[5], bits[6]),
        bits[7],
        bits[8]);
  }

  /** Returns 0 for a date that was never set. */
  private static long time(long date, long timeOfDay) {
    return date < 0 ? 0 : date - date % DAY + timeOfDay;
  }

  /** An alarm that no structure mentions. */
  static AlarmStructure none(int id) {
    return new AlarmStructure(id, 0, "", 0, 0, EMPTY, 0);
  }

  /** The same alarm before it went. */
  AlarmStructure asItCame() {
    return new AlarmStructure(id, value, message, came, 0, CAME, comState);
  }

  static AlarmStructure laterOf(AlarmStructure first, AlarmStructure second) {
    return IN_ORDER.compare(first, second) > 0 ? first : second;
  }

  long time() {
    return alarmState == WENT ? went : came;
  }

  PlcValue part(AlarmPoint.Part part) {
    return switch (part) {
      case ALARM -> new PlcValue(alarmState == CAME ? 1 : 0, null);
      case VALUE -> new PlcValue(value, null);
      case MESSAGE -> new PlcValue(0, message);
      case INFO ->
          new PlcValue(
              0,
              alarmState == EMPTY
                  ? ""
                  : id
                      + ";"
                      + value
                      + ";"
                      + message
                      + ";"
                      + alarmState
                      + ";"
                      + comState
                      + ";"
                      + text(came)
                      + ";"
                      + text(went));
    };
  }

  private static String text(long time) {
    return time == 0 ? "" : Instant.ofEpochMilli(time).toString();
  }
}
