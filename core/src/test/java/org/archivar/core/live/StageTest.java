package org.archivar.core.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.model.Configuration;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StageTest {
  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T10:00:00Z",
          """
          variables: [{name: A, type: INT}, {name: B, type: INT}, {name: C, type: INT}]
          archives: [{id: A1, variables: [A, B, C], recording: {mode: change}}]
          """);

  /** Derives one variable from another, which it reads from the process image. */
  private static class Formula implements Stage {
    private final String input;
    private final String output;
    private final LongUnaryOperator function;
    private ProcessImage image;
    private int inputSlot;

    Formula(String input, String output, LongUnaryOperator function) {
      this.input = input;
      this.output = output;
      this.function = function;
    }

    @Override
    public String name() {
      return output;
    }

    @Override
    public void configure(Configuration configuration, ProcessImage configured) {
      image = configured;
      inputSlot = image.slot(input);
    }

    @Override
    public void process(SampleBatch values, long now, SampleBatch derived) {
      if (IntStream.range(0, values.size()).anyMatch(row -> values.key(row) == inputSlot)) {
        Sample sample = image.current(inputSlot);
        Value result = Value.of(function.applyAsLong(sample.value().bits()));
        derived.add(image.slot(output), new Sample(sample.time(), result, sample.status()));
      }
    }
  }

  private void startWith(Stage... stages) {
    plant.stages = List.of(stages);
    plant.restart(true, "PT1S");
  }

  private List<String> values(String variable) {
    return plant.samples("A1", variable).stream()
        .filter(line -> !line.endsWith("OFF"))
        .map(line -> line.split(" ", -1)[2])
        .toList();
  }

  @Test
  void derivedValuesReachLaterStagesRecordersAndSubscribers() throws InterruptedException {
    startWith(new Formula("A", "B", a -> a * 2), new Formula("B", "C", b -> b + 1));
    Subscription subscription = plant.historian.values().subscribe(List.of("C"));
    subscription.take(0);
    plant.plc("A", 10);
    assertThat(values("B")).containsExactly("20");
    assertThat(values("C")).containsExactly("21");
    assertThat(subscription.take(0).get(0).sample().value()).isEqualTo(Value.of(21));
  }

  @Test
  void stageSeesEachMomentOfADelivery() {
    startWith(new Formula("A", "B", a -> a * 2));
    plant.plc("A", 1, "A", 2, "A", 3);
    assertThat(values("A")).containsExactly("1", "2", "3");
    assertThat(values("B")).containsExactly("2", "4", "6");
  }

  @Test
  void recorderThatNeedsMomentsSeesTheDerivedValueOfTheSameMoment() {
    startWith(new Formula("A", "B", a -> a * 2));
    plant.configure("archives: [{id: X1, variables: [A, B], recording: {mode: change-all}}]");
    plant.plc("A", 1);
    plant.pass("PT1S");
    plant.plc("A", 2);
    assertThat(plant.samples("X1"))
        .containsExactly("10:00:01 A 1", "10:00:01 B 2", "10:00:02 A 2", "10:00:02 B 4");
  }

  @Test
  void stageFollowsAVariableToItsNewSlot() {
    startWith(new Formula("A", "B", a -> a * 2));
    plant.configure("variables: [{name: A, type: DINT}]");
    plant.pass("PT1S");
    plant.plc("A", 4);
    assertThat(values("B")).containsExactly("8");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stageThatThrowsOrNamesNoSlotAddsNothingAndStopsNothing(boolean throwsError) {
    plant.expectsInternalErrors = true;
    startWith(
        new Formula("A", "B", a -> a) {
          @Override
          public void process(SampleBatch values, long now, SampleBatch derived) {
            super.process(values, now, derived);
            if (throwsError) {
              throw new StackOverflowError();
            }
            derived.add(3, new Sample(now, null, Status.INVALID));
          }
        },
        new Formula("A", "C", a -> -a));
    plant.plc("A", 1);
    plant.plc("A", 2);
    assertThat(values("A")).containsExactly("1", "2");
    assertThat(values("B")).isEmpty();
    assertThat(plant.historian.values().current("B").value()).isNull();
    assertThat(values("C")).containsExactly("-1", "-2");
    assertThat(plant.events)
        .singleElement()
        .asString()
        .startsWith("internal-error: the stage B failed");
  }

  @Test
  void stageThatCannotBeConfiguredIsLeftOutAndStopsNoOther() {
    plant.expectsInternalErrors = true;
    startWith(new Formula("unknown", "B", a -> a), new Formula("A", "C", a -> -a));
    plant.plc("A", 1);
    assertThat(values("B")).isEmpty();
    assertThat(values("C")).containsExactly("-1");
    assertThat(plant.events).anyMatch(event -> event.contains("configuring the stage B failed"));
  }
}
