package org.archivar.core.config;

import java.util.List;
import org.archivar.core.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A variable: in a PLC if it has a source, else internal.
 *
 * @param formerNames names whose history is this variable's
 */
public record Variable(
    String name, DataType type, String unit, @Nullable Source source, List<String> formerNames) {
  /** Where in which PLC a variable lives. */
  public record Source(String connection, String address) {}

  public Series series() {
    return new Series(name, type, unit);
  }

  public Value parse(String text) {
    try {
      return ValueText.parse(type, text);
    } catch (Refusal refusal) {
      throw refusal.at("variable " + Refusal.quote(name));
    }
  }
}
