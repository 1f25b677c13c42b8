package org.archivar.ejb.service;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.archivar.ejb.plant.Plant;

/** The one thing that anyone may ask. */
@ApplicationScoped
public class Liveness {
  @Inject private Plant plant;

  /**
   * Whether all archives can write. A PLC that is away does not count: restarting would not bring
   * it back.
   */
  public boolean isUp() {
    return plant.historian().states().stream().allMatch(state -> state.fault() == null);
  }
}
