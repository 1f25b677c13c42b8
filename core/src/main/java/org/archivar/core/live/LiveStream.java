package org.archivar.core.live;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.tasks.FailureReporter;

/**
 * The way of a live value: scale, process image, stages, recorders, subscribers. It is not safe for
 * several threads; the engine lock guards it.
 */
public final class LiveStream {
  private final ProcessImage image = new ProcessImage();
  private final Subscribers subscribers = new Subscribers(image);
  private final List<Stage> registered;
  private final FailureReporter failures;

  /** Without the stages that could not be configured, because those might derive wrong values. */
  private final List<Stage> stages = new ArrayList<>();

  public LiveStream(List<Stage> stages, FailureReporter failures) {
    registered = List.copyOf(stages);
    this.failures = failures;
  }

  public ProcessImage image() {
    return image;
  }

  /** Gives the image the variables of the configuration, and tells stages and subscribers. */
  public void configure(Configuration configuration, long now) {
    image.configure(configuration.variables().values(), now);
    stages.clear();
    for (Stage stage : registered) {
      String what = "configuring the stage " + stage.name();
      if (failures.isolate("server", what, () -> stage.configure(configuration, image))) {
        stages.add(stage);
      }
    }
    subscribers.configure(configuration);
  }

  /** Takes the raw values of one delivery, keyed by slot. */
  public void deliver(SampleBatch raw, long now, List<? extends LiveRecorder> recorders) {
    SampleBatch values = image.scaled(raw);
    List<LiveRecorder> byMoment = new ArrayList<>(0);
    List<LiveRecorder> byDelivery = new ArrayList<>(recorders.size());
    for (LiveRecorder recorder : recorders) {
      (recorder.needsMoments() ? byMoment : byDelivery).add(recorder);
    }
    if (stages.isEmpty() && byMoment.isEmpty()) {
      image.update(values);
    } else {
      values = passMoments(values, now, byMoment);
    }
    for (LiveRecorder recorder : byDelivery) {
      recorder.observe(values, now);
    }
    subscribers.publish(values);
  }

  /** Returns the delivery with all that the stages have derived from it. */
  private SampleBatch passMoments(SampleBatch values, long now, List<LiveRecorder> recorders) {
    SampleBatch all = stages.isEmpty() ? values : new SampleBatch(values.size());
    for (SampleBatch moment : Moments.of(values)) {
      image.update(moment);
      if (!stages.isEmpty()) {
        stages.forEach(stage -> pass(stage, moment, now));
        all.addAll(moment);
      }
      for (LiveRecorder recorder : recorders) {
        recorder.observe(moment, now);
      }
    }
    return all;
  }

  /** Adds the stage's values to the image and to the moment. A stage that fails adds none. */
  private void pass(Stage stage, SampleBatch moment, long now) {
    SampleBatch derived = new SampleBatch(0);
    try {
      stage.process(moment, now, derived);
      image.requireSlots(derived);
    } catch (RuntimeException | Error e) {
      failures.report("server", "the stage " + stage.name(), e);
      return;
    }
    image.update(derived);
    moment.addAll(derived);
  }

  /** The variables must be those of the present configuration. */
  public Subscription subscribe(Collection<Variable> variables) {
    return subscribers.add(variables);
  }

  /** Ends all subscriptions. */
  public void close() {
    subscribers.closeAll();
  }
}
