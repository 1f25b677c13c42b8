package org.archivar.core.config;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;

/** Everything that is wrong with a document, each fault with its path. */
public final class InvalidConfiguration extends Refusal {
  private static final long serialVersionUID = 1L;
  private static final int IN_MESSAGE = 20;

  /** One thing that is wrong, and the path of the key that has it. */
  public record Fault(String path, String detail) implements Serializable {
    @Override
    public String toString() {
      return path + ": " + detail;
    }
  }

  private final Fault[] faults;

  public InvalidConfiguration(List<Fault> faults) {
    super(
        Reason.INVALID,
        faults.stream().limit(IN_MESSAGE).map(Fault::toString).collect(Collectors.joining("; "))
            + (faults.size() > IN_MESSAGE
                ? "; and " + (faults.size() - IN_MESSAGE) + " more"
                : ""));
    this.faults = faults.toArray(Fault[]::new);
  }

  public List<Fault> faults() {
    return List.of(faults);
  }
}
