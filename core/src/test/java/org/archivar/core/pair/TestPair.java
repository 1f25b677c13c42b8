package org.archivar.core.pair;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.engine.Historian;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.Status;
import org.archivar.core.store.disk.Disk;

/**
 * Two nodes on one fake clock, with the test in the role of the PLC, the network and the database.
 */
final class TestPair {
  static final String START = "2025-06-02T10:00:00Z";
  private static final long STEP = 250;

  final Node a;
  final Node b;
  boolean connected = true;
  boolean databaseUp = true;

  /** Runs at each step, before the nodes do. */
  Runnable program = () -> {};

  private final Map<String, Object> values = new LinkedHashMap<>();
  private Map<String, Long> runs = Map.of();
  private Node holder;
  private long leaseEnds;

  /** By how much the PLC's clock is ahead. */
  long skew;

  final class Node {
    final TestPlant plant;
    Pair pair;
    boolean up = true;
    boolean seesPlc = true;
    private Map<String, Long> runsSeen = Map.of();
    private long freeSince = -1;

    private Node(NodeIdentity identity, String yaml, Function<MemoryDisk, Disk> diskInUse) {
      plant =
          new TestPlant(
              START,
              yaml,
              64 << 20,
              host ->
                  pair =
                      new Pair(
                          identity,
                          this::exchange,
                          Path.of("/reserve"),
                          host.storage,
                          host,
                          holder != null && holder != this && host.elapsed() < leaseEnds));
      if (diskInUse != null) {
        // A plant takes another disk only when it starts, so it begins again on an empty one.
        plant.disk = new MemoryDisk();
        plant.diskInUse = diskInUse;
        plant.open(Map.of());
      }
      pair.serve(plant.historian);
    }

    private byte[] exchange(byte[] message) throws IOException {
      Node other = this == a ? b : a;
      if (!connected || !other.up) {
        throw new IOException("no answer");
      }
      try {
        return other.pair.receive(message);
      } catch (Refusal refusal) {
        throw new IOException(refusal);
      }
    }

    void kill() {
      up = false;
      plant.disk = plant.disk.afterPowerCut(null);
    }

    void stop() {
      pair.stepDown(true);
      if (holder == this && databaseUp) {
        leaseEnds = plant.elapsed() + 1_000;
      }
      TestPlant.io(
          () -> {
            plant.historian.close();
            return null;
          });
      kill();
    }

    void start() {
      if (holder == this) {
        holder = null;
      }
      plant.open(runs);
      runsSeen = runs;
      pair.serve(plant.historian);
      up = true;
      reconnect();
    }

    /** Loses the PLC, and notices it at once. */
    void disconnect() {
      seesPlc = false;
      values
          .keySet()
          .forEach(name -> plant.deliver(0, Status.INVALID | Status.T_INTERN, name, null));
    }

    void reconnect() {
      seesPlc = true;
      values.forEach(
          (name, value) -> plant.deliver(skew, Status.GI | Status.T_EXTERN, name, value));
    }

    private void lease() {
      long now = plant.elapsed();
      boolean free = now >= leaseEnds;
      freeSince = !free ? -1 : freeSince < 0 ? now : freeSince;
      if (pair.role() != NodeRole.LEADER) {
        followRuns();
      }
      if (holder == this || (free && (!pair.prefersPartner() || now - freeSince >= 2_000))) {
        holder = this;
        leaseEnds = now + 7_000;
        pair.leadUntil(now + 5_000);
        saveRuns();
      } else if (!free) {
        pair.follow(leaseEnds - 7_000, leaseEnds);
      }
    }

    private void followRuns() {
      pair.followRuns(runsSeen, runs);
      runsSeen = runs;
    }

    private void saveRuns() {
      runs =
          plant.historian.archives().states().stream()
              .filter(ArchiveState::isRunning)
              .collect(Collectors.toMap(state -> state.archive().id(), ArchiveState::since));
      runsSeen = runs;
    }

    /** A client's command to the leader. */
    void command(Consumer<Historian> command) {
      command.accept(plant.historian);
      saveRuns();
      Node other = this == a ? b : a;
      if (other.up) {
        other.followRuns();
      }
      plant.historian.archives().confirm("A1");
    }

    private void second() {
      if (databaseUp) {
        lease();
      }
      pair.greet();
      pair.reconcile();
      while (pair.send()) {
        pair.reconcile();
      }
      plant.historian.housekeeping().checkpoint();
      TestPlant.io(() -> plant.historian.housekeeping().aggregate(1_000));
      if (pair.role() == NodeRole.LEADER) {
        plant.pass("PT0S");
      }
    }

    /** As {@link TestPlant#samples}, without the bits that tell who took them. */
    List<String> samples(String id) {
      return plant.samples(id).stream()
          .map(line -> line.replaceAll(" (BIT55|BIT56|GI)", ""))
          .toList();
    }

    List<String> lots() {
      return plant.lotLines();
    }
  }

  /** At first {@code a} leads. */
  TestPair(String yaml) {
    this(yaml, null);
  }

  /** {@code diskInUse} wraps the disk of each node. */
  TestPair(String yaml, Function<MemoryDisk, Disk> diskInUse) {
    a = new Node(NodeIdentity.FIRST, yaml, diskInUse);
    b = new Node(NodeIdentity.SECOND, yaml, diskInUse);
    holder = a;
    leaseEnds = 7_000;
    a.saveRuns();
    b.runsSeen = runs;
  }

  Node leader() {
    return Stream.of(a, b)
        .filter(node -> node.up && node.pair.role() == NodeRole.LEADER)
        .findFirst()
        .orElse(null);
  }

  long millis() {
    return a.plant.elapsed();
  }

  /** The PLC reports to each node that is listening. */
  void plc(String name, Object value) {
    values.put(name, value);
    Stream.of(a, b)
        .filter(node -> node.up && node.seesPlc)
        .forEach(node -> node.plant.deliver(skew, Status.SPONT | Status.T_EXTERN, name, value));
  }

  void pass(double seconds) {
    for (long end = millis() + Math.round(seconds * 1000); millis() < end; ) {
      Stream.of(a, b).forEach(node -> node.plant.sleep("PT0.25S"));
      program.run();
      for (Node node : List.of(a, b)) {
        if (node.up) {
          node.plant.historian.housekeeping().tick();
          node.plant.world.runTasks();
          node.plant.historian.housekeeping().flush();
          if (millis() % 1_000 == (node == a ? STEP : 3 * STEP)) {
            node.second();
          }
        }
      }
    }
  }
}
