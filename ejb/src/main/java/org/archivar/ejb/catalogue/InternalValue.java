package org.archivar.ejb.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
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
@Entity
@Table(name = "archivar_value")
public class InternalValue {
  @Id private String name;

  @Enumerated(EnumType.STRING)
  private DataType dataType;

  private long written;
  private long bits;
  private boolean simulated;

  /** Bytes, because not every database takes every character in a text column. */
  private byte @Nullable [] utf8;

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
  public static void follow(EntityManager manager, Configuration configuration) {
    Map<String, Variable> owners = new HashMap<>(configuration.variables());
    configuration
        .variables()
        .values()
        .forEach(
            variable -> variable.formerNames().forEach(former -> owners.put(former, variable)));
    for (InternalValue stored :
        manager.createQuery("select v from InternalValue v", InternalValue.class).getResultList()) {
      Variable owner = owners.get(stored.name);
      boolean fits = stored.fits(owner);
      if (!fits || !requireNonNull(owner).name().equals(stored.name)) {
        manager.remove(stored);
        if (fits && manager.find(InternalValue.class, requireNonNull(owner).name()) == null) {
          manager.persist(new InternalValue(owner, stored.written, stored.value()));
        }
      }
    }
  }

  public String name() {
    return name;
  }

  /** Whether it can be the value of the variable. */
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
