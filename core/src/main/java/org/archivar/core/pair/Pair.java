package org.archivar.core.pair;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.engine.Historian;
import org.archivar.core.forward.Outbox;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One node of a standby pair. Its owner tells it about the lease, carries its letters, and calls
 * {@link #greet}, {@link #tend} and {@link #send} every second or so, each from one thread at a
 * time.
 */
public final class Pair implements Cluster {
  /** How long one archive may keep the others waiting. */
  private static final long TURN = 500;

  private final Node node;
  private final boolean startsArchives;
  private final Map<Recorder, PairedArchive> archives = new ConcurrentHashMap<>();
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private volatile @Nullable Historian historian;
  private volatile NodeRole role = NodeRole.STANDBY;

  /** By the time that never jumps. */
  private volatile long leaseEnds;

  private volatile long partnerLeadsUntil;
  private volatile boolean retired;

  /** A node that joins one that leads leaves the archives as they run. */
  public Pair(
      NodeIdentity seat,
      Partner.Line line,
      Path reserves,
      Storage storage,
      TimeSource time,
      boolean partnerLeads) {
    node =
        new Node(
            seat,
            new Partner(line, time),
            storage,
            reserves,
            time,
            this::greeting,
            this::historian);
    startsArchives = !partnerLeads;
    partnerLeadsUntil = time.elapsed();
  }

  /** For a server that is no longer in a pair. Its archives are whole as they are. */
  public static void leave(Historian historian) throws IOException {
    PlantSnapshot present = historian.snapshot();
    for (String id : present.configuration().archives().keySet()) {
      ArchiveStore store = present.store(id);
      if (store.unsent().serves(Courier.RECEIVER)) {
        Logbook.memo(store).delete();
        Outbox.dismiss(store, Courier.RECEIVER);
      }
    }
  }

  /** The historian that has been opened with this company. */
  public void serve(Historian opened) {
    historian = opened;
  }

  private Historian historian() {
    return requireNonNull(historian, "the server is still starting");
  }

  private PairMessage.Greeting greeting() {
    return new PairMessage.Greeting(node.seat(), role(), node.time().now(), canWrite());
  }

  public NodeRole role() {
    return role == NodeRole.LEADER && node.time().elapsed() >= leaseEnds ? NodeRole.STAND_IN : role;
  }

  @Override
  public boolean leads() {
    return role() == NodeRole.LEADER;
  }

  /**
   * A node that has been down may have only parts of cycles that its partner has copied whole, and
   * does not know the archive's identity with its targets.
   */
  @Override
  public boolean keeps(String archive) {
    return leads()
        && archives.values().stream()
            .noneMatch(each -> each.id().equals(archive) && each.awaitsFirstReport());
  }

  /** The archives whose retention and copies wait for the partner's first report. */
  public List<String> waitingToKeep() {
    return archives.values().stream()
        .filter(PairedArchive::awaitsFirstReport)
        .map(PairedArchive::id)
        .sorted()
        .toList();
  }

  public boolean hasLeader() {
    return leads() || isLed();
  }

  private boolean isLed() {
    return node.time().elapsed() < partnerLeadsUntil || partner().role() == NodeRole.LEADER;
  }

  public Partner partner() {
    return node.partner();
  }

  @Override
  public Recorder enlist(
      String project,
      Archive archive,
      ArchiveStore store,
      RecorderContext workplace,
      @Nullable Long runSince,
      long now) {
    PairedArchive paired =
        new PairedArchive(node, project, archive, store, workplace, runSince, now);
    paired.assume(role, now);
    archives.put(paired.recorder(), paired);
    return paired.recorder();
  }

  @Override
  public void dismiss(Recorder recorder) throws IOException {
    faults.keySet().removeIf(key -> key.startsWith(recorder.archive().id()));
    PairedArchive paired = archives.remove(recorder);
    if (paired != null) {
      paired.close();
    }
  }

  @Override
  public boolean startsArchives() {
    return startsArchives;
  }

  /** A node that has been frozen leads only up to where its lease ran out. */
  @Override
  public void advance(long now) {
    long overdue = node.time().elapsed() - leaseEnds;
    if (role == NodeRole.LEADER && overdue >= 0) {
      archives.keySet().forEach(recorder -> recorder.advance(now - overdue));
      assume(NodeRole.STAND_IN, now - overdue);
    }
  }

  @Override
  public void follow(ClockWatch.Jump jump) {
    archives.values().forEach(archive -> archive.follow(jump));
  }

  private void assume(NodeRole next, long now) {
    if (next != role) {
      archives.values().forEach(archive -> archive.assume(next, now));
      role = next;
      node.storage()
          .events()
          .raise(
              next == NodeRole.STAND_IN ? Events.Severity.WARNING : Events.Severity.INFO,
              "role-changed",
              "server",
              switch (next) {
                case LEADER -> "this node leads";
                case STAND_IN ->
                    "no node leads; this one records, but does not write to PLCs, run actions or"
                        + " offload";
                case STANDBY -> "this node stands by";
              });
    }
  }

  /** The node holds the lease until then, by {@link TimeSource#elapsed}. */
  public void leadUntil(long elapsed) {
    historian()
        .inTurn(
            now -> {
              if (!retired && node.time().elapsed() < elapsed) {
                leaseEnds = elapsed;
                assume(NodeRole.LEADER, now);
              }
            });
  }

  /** The partner was seen to hold the lease at the one time, and holds it until the other. */
  public void follow(long seenAt, long until) {
    partnerLeadsUntil = until;
    historian()
        .inTurn(
            now -> {
              assume(NodeRole.STANDBY, now);
              archives
                  .values()
                  .forEach(
                      archive -> archive.partnerHasLed(now - (node.time().elapsed() - seenAt)));
            });
  }

  /** Follows the changes that the leader has made to the run state: when each run began. */
  public void followRuns(Map<String, Long> before, Map<String, Long> next) {
    historian()
        .inTurn(
            now ->
                archives.forEach(
                    (recorder, archive) -> {
                      String id = recorder.archive().id();
                      if (!Objects.equals(before.get(id), next.get(id))) {
                        archive.followRun(before.get(id), next.get(id), now);
                      }
                    }));
  }

  /**
   * Whether the partner would make the better leader, and should be given a moment to take the
   * lease.
   */
  public boolean isSecondChoice() {
    NodeRole theirs = partner().role();
    return !role.isActive()
        && !partner().isSilent()
        && (theirs == null || theirs.isActive() || !isInformed());
  }

  /** Whether it should leave the lease to a partner that can write its disk. */
  public boolean isUnfit() {
    return partner().isFit() && !canWrite();
  }

  private boolean canWrite() {
    return archives.values().stream().noneMatch(PairedArchive::cannotWrite);
  }

  /** Whether it has all that the partner had a moment ago. */
  public boolean isInformed() {
    return archives.values().stream().allMatch(archive -> archive.inbox().isInformed());
  }

  /** Exchanges greetings. With no leader, they settle which node stands in. */
  public void greet() {
    partner().greet(greeting());
    historian()
        .inTurn(
            now -> {
              if (role != NodeRole.LEADER && !retired) {
                assume(standsIn() ? NodeRole.STAND_IN : NodeRole.STANDBY, now);
              }
            });
  }

  private boolean standsIn() {
    NodeRole theirs = partner().role();
    if (isLed() || isUnfit()) {
      return false;
    }
    if (theirs == null) {
      return role.isActive() || partner().isSilent();
    }
    return theirs.isActive() == role.isActive()
        ? node.seat() == NodeIdentity.FIRST && (role.isActive() || isInformed())
        : role.isActive();
  }

  /** Fills gaps from the reserves, and follows the leader's retention. */
  public void tend() {
    forEach("settled", PairedArchive::tend);
  }

  /** Returns whether the partner still lacks something that it could be sent at once. */
  public boolean send() {
    AtomicBoolean more = new AtomicBoolean();
    forEach(
        "sent to the partner",
        (archive, hasTime) -> more.compareAndSet(false, archive.send(hasTime)));
    return more.get();
  }

  @FunctionalInterface
  private interface Chore {
    void doFor(PairedArchive archive, BooleanSupplier hasTime) throws IOException;
  }

  private void forEach(String what, Chore chore) {
    archives.forEach(
        (recorder, archive) -> {
          String id = recorder.archive().id();
          long deadline = node.time().elapsed() + TURN;
          try {
            chore.doFor(archive, () -> node.time().elapsed() < deadline);
            faults.remove(id + what);
          } catch (IOException | UncheckedIOException | Refusal e) {
            faults.put(id + what, "archive " + id + " cannot be " + what + ": " + e.getMessage());
          }
        });
  }

  /** By archive, from when on the partner lacks samples; only those that are behind. */
  public Map<String, Long> unsent() {
    Map<String, Long> behind = new TreeMap<>();
    archives.forEach(
        (recorder, archive) -> {
          Span first =
              archive.unsent().isEmpty() ? null : recorder.store().firstCycle(archive.unsent());
          if (first != null) {
            behind.put(recorder.archive().id(), Math.max(first.start(), archive.unsent().start()));
          }
        });
    return behind;
  }

  public List<String> faults() {
    return faults.values().stream().sorted().toList();
  }

  /** Takes a letter of the partner, and returns the reply once all that it brought is durable. */
  public byte[] receive(byte[] bytes) throws IOException {
    PairMessage.Opened opened = PairMessage.open(bytes);
    PairMessage letter = opened.letter();
    if (letter.from().seat() == node.seat()) {
      throw Refusal.conflict(
          "the partner's URL leads to this node itself, or to one of the same name");
    }
    partner().hear(letter.from());
    String identity = "";
    Configuration configuration = historian().configuration();
    if (letter.archive() != null && configuration.archives().containsKey(letter.archive())) {
      ArchiveStore store = historian().snapshot().store(letter.archive());
      for (PairedArchive archive : archives.values()) {
        identity =
            archive.recorder().store().equals(store)
                ? archive.inbox().receive(letter, opened.parcel())
                : identity;
      }
    }
    return new PairMessage.Reply(greeting(), identity).bytes();
  }

  /** Goes over to the reserves, so that the partner can lead, and sends it the last samples. */
  public void stepDown(boolean forGood) {
    historian()
        .inTurn(
            now -> {
              retired |= forGood;
              if (forGood) {
                archives.values().forEach(PairedArchive::dropActions);
              }
              assume(NodeRole.STANDBY, now);
            });
    send();
  }
}
