package org.archivar.core.config;

import java.util.stream.Collectors;
import java.util.List;
import org.archivar.core.Refusal;
import java.io.Serializable;
/** Everything that is wrong with a document, each fault with its path. */
public final class InvalidConfiguration extends Refusal {
  private static final long serialVersionUID = 1L;
  private static final int IN_MESSAGE = 20;

  /** One fault. */
  public record Fault(String path, String detail) implements Serializable {
    @Override
    public String toString() { return path + ": " + detail; }
  }

  private final Fault[] faults;

  InvalidConfiguration(List<Fault> faults) {
    super(Reason.INVALID, faults.stream().limit(IN_MESSAGE).map(Fault::toString).collect(Collectors.joining("; "))
        + (faults.size() > IN_MESSAGE ? "; and " + (faults.size() - IN_MESSAGE) + " more" : ""));
    this.faults = faults.toArray(Fault[]::new);
  }

  public List<Fault> faults() { return List.of(faults); }
}
