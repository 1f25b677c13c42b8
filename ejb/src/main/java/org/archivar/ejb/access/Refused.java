package org.archivar.ejb.access;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.ApplicationException;
import org.archivar.core.base.Refusal;

/**
 * A {@link Refusal} on its way out of a bean: an answer, not a failure for the container to log.
 */
@ApplicationException
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refused(Refusal refusal) {
    super(refusal.getMessage(), refusal, false, false);
  }

  public Refusal refusal() {
    return (Refusal) requireNonNull(getCause());
  }
}
