package org.archivar.connector.link;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;

/** An address such as {@code Exception.7.Alarm}: one part of one alarm. */
record AlarmPoint(int id, Part part) {
  static final String PREFIX = "Exception.";
  private static final Pattern ADDRESS =
      Pattern.compile("Exception\\.(-?\\d{1,10})\\.(Alarm|Value|Message|Info)");

  /** The part of the alarm that a point shows. */
  enum Part {
    ALARM,
    VALUE,
    MESSAGE,
    INFO
  }

  static Optional<AlarmPoint> at(String address) {
    Matcher parts = ADDRESS.matcher(address);
    return parts.matches() && Long.parseLong(parts.group(1)) == (int) Long.parseLong(parts.group(1))
        ? Optional.of(
            new AlarmPoint(
                Integer.parseInt(parts.group(1)),
                Part.valueOf(parts.group(2).toUpperCase(Locale.ROOT))))
        : Optional.empty();
  }

  static Optional<String> check(Point point) {
    AlarmPoint alarm = at(point.address()).orElse(null);
    if (alarm == null) {
      return Optional.of("is not Exception.<ID>.Alarm, .Value, .Message or .Info");
    }
    List<PlcType> types =
        switch (alarm.part) {
          case ALARM ->
              List.of(
                  PlcType.BOOL,
                  PlcType.SINT,
                  PlcType.USINT,
                  PlcType.BYTE,
                  PlcType.INT,
                  PlcType.UINT,
                  PlcType.WORD,
                  PlcType.DINT,
                  PlcType.UDINT,
                  PlcType.DWORD);
          case VALUE -> List.of(PlcType.DINT, PlcType.LINT);
          case MESSAGE, INFO -> List.of(PlcType.STRING, PlcType.WSTRING);
        };
    return types.contains(point.type())
        ? Optional.empty()
        : Optional.of("needs the type " + types.get(0));
  }
}
