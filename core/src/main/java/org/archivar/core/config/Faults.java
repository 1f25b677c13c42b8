package org.archivar.core.config;

import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with a document, so that one refusal tells all of it. */
public final class Faults {
  private final List<InvalidConfiguration.Fault> found = new ArrayList<>();

  public void add(String path, String detail) {
    found.add(new InvalidConfiguration.Fault(path, detail));
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InvalidConfiguration(found);
    }
  }
}
