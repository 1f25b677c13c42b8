package org.archivar.core.live;

import org.archivar.core.model.Configuration;
import org.archivar.core.sample.SampleBatch;

/**
 * A step between the process image and the recorders, such as formulas or alarms. Stages run in the
 * order of their list, under the engine lock: a stage must be quick and must not use files or the
 * network. If a stage throws, an event is raised and the values go on without that stage.
 */
public interface Stage {
  /** The name of the stage in events. */
  String name();

  /**
   * Called at the start and after each change, once the image has the configuration's slots. A
   * stage that throws here is left out until the next change.
   */
  void configure(Configuration configuration, ProcessImage image);

  /**
   * Processes one moment of the PLC. Both batches are keyed by slot.
   *
   * @param values what has just entered the image, including what earlier stages have derived
   * @param derived takes new values, in engineering units. They enter the image when the call
   *     returns, and later stages, recorders and subscribers get them together with {@code values}.
   */
  void process(SampleBatch values, long now, SampleBatch derived);
}
