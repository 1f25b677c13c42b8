package org.archivar.core.engine;

import java.util.Collection;
import java.util.List;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.live.Subscription;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;

/** Reads the process image, once or as a subscription. An unknown name is refused. */
public final class ProcessValues {
  private final Sequencer sequencer;

  ProcessValues(Sequencer sequencer) {
    this.sequencer = sequencer;
  }

  public Sample current(String variable) {
    return sequencer.read(turn -> turn.stream().image().current(variable(variable)));
  }

  /**
   * Returns the values of one instant, in the order of the names. It takes the engine lock once.
   */
  public List<CurrentValue> current(Collection<String> names) {
    return sequencer.read(
        turn ->
            names.stream()
                .map(this::variable)
                .map(
                    variable -> new CurrentValue(variable, turn.stream().image().current(variable)))
                .toList());
  }

  /** Subscribes to the variables. The caller must close the subscription. */
  public Subscription subscribe(Collection<String> names) {
    return sequencer.read(
        turn -> {
          Subscription subscription =
              turn.stream().subscribe(names.stream().map(this::variable).toList());
          if (turn.closed()) {
            subscription.close();
          }
          return subscription;
        });
  }

  private Variable variable(String name) {
    return sequencer.active().configuration().variable(name);
  }
}
