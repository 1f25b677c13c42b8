package org.archivar.core.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/** The value that an internal variable, or a simulated one, keeps across restarts. */
public class InternalValue {
  private String name;

  private DataType dataType;

  private long written;
  private long bits;
  private boolean simulated;

  /** Bytes, because not every database takes every character in a text column. */
  private byte @Nullable [] utf8;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected InternalValue() {}

  public InternalValue(Variable variable, long written, Value value) {
    this.name = variable.name();
    this.dataType = variable.type();
    this.written = written;
    this.simulated = variable.source() != null;
    this.bits = value.bits();
    this.utf8 = value.text() == null ? null : value.text().getBytes(UTF_8);
  }

  /**
   * Follows renamed variables, and drops the values that no variable of that kind and type has any
   * more.
   */
  public static void adapt(Transaction transaction, Configuration configuration) {
    Map<String, Variable> owners = new HashMap<>(configuration.variables());
    configuration
        .variables()
        .values()
        .forEach(
            variable -> variable.formerNames().forEach(former -> owners.put(former, variable)));
    for (InternalValue stored : transaction.all(InternalValue.class)) {
      Variable owner = owners.get(stored.name);
      boolean fits = stored.fits(owner);
      if (!fits || !requireNonNull(owner).name().equals(stored.name)) {
        transaction.remove(stored);
        if (fits && transaction.find(InternalValue.class, requireNonNull(owner).name()).isEmpty()) {
          transaction.insert(new InternalValue(owner, stored.written, stored.value()));
        }
      }
    }
  }

  public String name() {
    return name;
  }

  /** Whether this can be the value of the variable. */
  public boolean fits(@Nullable Variable variable) {
    return variable != null
        && (variable.source() != null) == simulated
        && variable.type() == dataType;
  }

  public boolean isSimulated() {
    return simulated;
  }

  public Value value() {
    return new Value(
        bits, dataType.isText() ? new String(requireNonNullElse(utf8, new byte[0]), UTF_8) : null);
  }

  public Sample sample() {
    return new Sample(written, value(), Status.SPONT | Status.T_INTERN);
  }
}
