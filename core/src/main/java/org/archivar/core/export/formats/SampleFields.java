package org.archivar.core.export.formats;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Status;

/** Collects the fields of one sample of an XML or JSON file. Status names are joined by spaces. */
final class SampleFields {
  private static final Set<String> KNOWN =
      Set.of("variable", "type", "unit", "time", "value", "status", "function", "lot", "offset");

  private final Map<String, String> fields = new HashMap<>();
  private String timeText = Times.format(0);
  private long time;

  void put(String name, String text, int line) {
    if (!KNOWN.contains(name)) {
      throw SampleFileReader.malformed("line " + line, "a sample has no " + Refusal.quote(name));
    }
    fields.put(name, text);
  }

  /** Gives the sample to {@code rows}, and forgets its fields. */
  void deliver(long row, int line, ExportedRow rows) throws IOException {
    String variable;
    DataType type;
    long status = 0;
    try {
      variable = SampleFileReader.label(required("variable"), fields.get("function"));
      type = fields.containsKey("type") ? type(required("type")) : null;
      if (!required("time").equals(timeText)) {
        timeText = required("time");
        time = Times.parse(timeText, ZoneOffset.UTC);
      }
      for (String name : fields.getOrDefault("status", "SPONT").split(" ", -1)) {
        status |= name.isEmpty() ? 0 : Status.bit(name);
      }
    } catch (Refusal refusal) {
      throw SampleFileReader.malformed("line " + line + ", sample " + row, refusal.getMessage());
    }
    rows.accept(
        row, variable, type, fields.getOrDefault("unit", ""), time, fields.get("value"), status);
    fields.clear();
  }

  static DataType type(String name) {
    try {
      return DataType.valueOf(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(Refusal.quote(name) + " is not a type such as LREAL");
    }
  }

  private String required(String name) {
    String text = fields.get(name);
    if (text == null) {
      throw Refusal.invalid("its " + name + " is missing");
    }
    return text;
  }
}
