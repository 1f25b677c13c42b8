package org.archivar.demo;

import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * A jacketed reactor that fills, heats, reacts, cools and drains, one batch in about two minutes.
 */
final class Reactor {
  private static final double FEED = 22;
  private static final double COOLING_WATER = 12;
  private static final double DRAIN_BELOW = 38;
  private static final double REACTION_SECONDS = 30;

  private enum Phase {
    FILLING,
    HEATING,
    REACTING,
    COOLING,
    DRAINING
  }

  private final Random noise = new Random(1);
  private Phase phase = Phase.FILLING;
  private double inPhase;
  private double level = 35;
  private double temperature = FEED;
  private double jacket = FEED;
  private double agitator;
  private double energy;
  private int batch = 1001;

  void step(double seconds, double recipe) {
    inPhase += seconds;
    double steam = Math.max(COOLING_WATER, Math.min(130, recipe + 4 * (recipe - temperature)));
    double supply =
        switch (phase) {
          case FILLING, DRAINING -> FEED;
          case HEATING, REACTING -> steam;
          case COOLING -> COOLING_WATER;
        };
    double heating = (supply - jacket) / 5 * seconds;
    double reaction =
        phase == Phase.REACTING ? 0.9 * Math.sin(Math.PI * inPhase / REACTION_SECONDS) : 0;
    jacket += heating;
    temperature +=
        ((jacket - temperature) / 22
                + reaction
                + (phase == Phase.FILLING ? (FEED - temperature) / 6 : 0))
            * seconds;
    level =
        Math.max(
            0, level + (phase == Phase.FILLING ? 5 : phase == Phase.DRAINING ? -6 : 0) * seconds);
    agitator += ((level < 20 ? 0 : phase == Phase.REACTING ? 180 : 120) - agitator) / 1.5 * seconds;
    energy += Math.max(0, heating) * 0.02 + agitator * seconds * 1e-5;
    if (isDone(recipe)) {
      batch += phase == Phase.DRAINING ? 1 : 0;
      phase =
          switch (phase) {
            case FILLING -> Phase.HEATING;
            case HEATING -> Phase.REACTING;
            case REACTING -> Phase.COOLING;
            case COOLING -> Phase.DRAINING;
            case DRAINING -> Phase.FILLING;
          };
      inPhase = 0;
    }
  }

  int batch() {
    return batch;
  }

  private boolean isDone(double recipe) {
    return switch (phase) {
      case FILLING -> level >= 80;
      case HEATING -> temperature >= recipe - 1 || inPhase > 90;
      case REACTING -> inPhase >= REACTION_SECONDS;
      case COOLING -> temperature <= DRAIN_BELOW;
      case DRAINING -> level <= 0;
    };
  }

  /** The values of the sensors and of the program, by the names of the PLC's variables. */
  Map<String, Object> signals() {
    return Map.of(
        "temperature",
        sensed(temperature, 0.06, 10),
        "jacket",
        sensed(jacket, 0.15, 10),
        "level",
        Math.max(0, sensed(level, 0.1 + agitator / 600, 10)),
        "pressure",
        sensed(1.0 + 0.012 * Math.exp(temperature / 22) * level / 80, 0.002, 1000),
        "agitator",
        (short) Math.round(agitator),
        "energy",
        Math.rint(energy * 1000) / 1000,
        "inlet",
        phase == Phase.FILLING,
        "outlet",
        phase == Phase.DRAINING,
        "phase",
        phase.name().toLowerCase(Locale.ROOT),
        "batch",
        batch);
  }

  private float sensed(double value, double deviation, int stepsPerUnit) {
    return (float)
        (Math.rint((value + deviation * noise.nextGaussian()) * stepsPerUnit) / stepsPerUnit);
  }
}
