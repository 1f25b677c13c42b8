package org.archivar.core.pair;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.replication.Outbox;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One node of a standby pair. Its owner tells it about the lease and carries its messages. The
 * owner also calls {@link #greet}, {@link #reconcile} and {@link #send} every second or so, each
 * from one thread at a time.
 */
public final class Pair implements Cluster {
  /** For so many milliseconds one archive may keep the other archives waiting. */
  private static final long TIME_SLICE = 500;

  private final NodeContext node;
  private final Leadership leadership;
  private final boolean startsArchives;
  private final Set<PairedArchive> archives = ConcurrentHashMap.newKeySet();

  /** By archive id and kind of work, why that work has failed last time. */
  private final Map<String, String> faults = new ConcurrentHashMap<>();

  private volatile @Nullable Historian historian;

  /** If the partner leads already, this node leaves it to the partner which archives run. */
  public Pair(
      NodeIdentity identity,
      Partner.Line line,
      Path reserves,
      Storage storage,
      TimeSource time,
      boolean partnerLeads) {
    node =
        new NodeContext(
            identity,
            new Partner(line, time),
            storage,
            reserves,
            time,
            this::greeting,
            this::historian);
    leadership = new Leadership(node, archives);
    startsArchives = !partnerLeads;
  }

  /** Removes what the archives know of a pair, once it is dissolved. Their samples all stay. */
  public static void leave(Historian historian) throws IOException {
    PlantSnapshot plant = historian.histories().snapshot();
    for (String id : plant.configuration().archives().keySet()) {
      ArchiveStore store = plant.store(id);
      if (store.changes().hasReceiver(PartnerSender.RECEIVER)) {
        PairState.file(store).delete();
        Outbox.dismiss(store, PartnerSender.RECEIVER);
      }
    }
  }

  /** Completes the start: the historian has been opened with this pair as its cluster. */
  public void serve(Historian opened) {
    historian = opened;
  }

  private Historian historian() {
    return requireNonNull(historian, "the server is still starting");
  }

  public Partner partner() {
    return node.partner();
  }

  // What the engine asks

  @Override
  public Member join(String project, Archive archive, ArchiveStore store) {
    return new Membership(project, archive, store);
  }

  /** Opens an archive's reserve and state file before the engine's lock is taken. */
  private final class Membership implements Member {
    private final String project;
    private final Archive archive;
    private final ArchiveStore store;
    private final ArchiveStore reserve;
    private final PairState state;
    private volatile @Nullable PairedArchive paired;

    Membership(String project, Archive archive, ArchiveStore store) {
      this.project = project;
      this.archive = archive;
      this.store = store;
      reserve = node.openReserve(archive);
      state = PairState.open(store, reserve, node.identity(), node.time());
    }

    @Override
    public Recorder createRecorder(RecorderContext context, @Nullable Long runSince, long now) {
      PairedArchive created =
          new PairedArchive(node, project, archive, store, reserve, state, context, runSince, now);
      paired = created;
      created.changeRole(leadership.assignedRole(), now);
      archives.add(created);
      return created.recorder();
    }

    @Override
    public void afterCreate() {
      try {
        // Otherwise, after another crash, the node would seem to have watched during its downtime.
        state.saveIfDue();
      } catch (IOException | Refusal diskFails) {
        // The store reports the fault, and the next reconciliation saves the state.
      }
    }

    @Override
    public void close() throws IOException {
      PairedArchive created = paired;
      try (reserve) {
        if (created != null) {
          archives.remove(created);
          faults.keySet().removeIf(key -> key.startsWith(archive.id()));
          created.close();
        }
      }
    }
  }

  @Override
  public boolean startsArchives() {
    return startsArchives;
  }

  @Override
  public boolean leads() {
    return role() == NodeRole.LEADER;
  }

  /**
   * A leader that has been down waits for the partner's first report. It may have only parts of
   * cycles that the partner has copied whole, and it does not yet know under which identity the
   * copies were made.
   */
  @Override
  public boolean appliesRetention(String archive) {
    return leads()
        && archives.stream()
            .noneMatch(each -> each.id().equals(archive) && each.awaitsFirstReport());
  }

  @Override
  public void advance(long now) {
    leadership.endExpiredLease(now);
  }

  @Override
  public void follow(ClockWatch.Jump jump) {
    archives.forEach(archive -> archive.isolate("following the clock", () -> archive.follow(jump)));
  }

  // Who leads

  public NodeRole role() {
    return leadership.role();
  }

  public boolean hasLeader() {
    return leads() || leadership.partnerLeads();
  }

  /** This node holds the lease until then, by {@link TimeSource#elapsed}. */
  public void leadUntil(long elapsed) {
    historian().runLocked(now -> leadership.leadUntil(elapsed, now));
  }

  /**
   * The partner held the lease at {@code seenAt}, and holds it up to {@code until}. Both times are
   * by {@link TimeSource#elapsed}.
   */
  public void follow(long seenAt, long until) {
    leadership.partnerLeadsUntil(until);
    historian().runLocked(now -> leadership.standBy(seenAt, now));
  }

  /** Follows the leader's starts and stops. Each map says by archive id when its run began. */
  public void followRuns(Map<String, Long> before, Map<String, Long> next) {
    historian()
        .runLocked(
            now -> {
              for (PairedArchive archive : archives) {
                if (!Objects.equals(before.get(archive.id()), next.get(archive.id()))) {
                  archive.followRun(before.get(archive.id()), next.get(archive.id()), now);
                }
              }
            });
  }

  /** Whether the partner would be the better leader, and should get a moment to take the lease. */
  public boolean prefersPartner() {
    return leadership.prefersPartner();
  }

  /** Whether this node cannot write its disk, and should leave the lease to a partner that can. */
  public boolean mustYieldLease() {
    return leadership.mustYieldLease();
  }

  /** Whether this node has all that the partner had a moment ago. */
  public boolean isUpToDate() {
    return leadership.isUpToDate();
  }

  /** Goes over to the reserves, so that the partner can lead, and sends it the last samples. */
  public void stepDown(boolean forGood) {
    historian().runLocked(now -> leadership.stepDown(forGood, now));
    send();
  }

  // Regular work

  /** Exchanges greetings with the partner. If no node leads, they decide which one stands in. */
  public void greet() {
    partner().greet(greeting());
    historian().runLocked(leadership::chooseStandIn);
  }

  private PairMessage.Greeting greeting() {
    return new PairMessage.Greeting(
        node.identity(), role(), node.time().now(), leadership.canWrite());
  }

  /** Fills gaps from the reserves, and follows the leader's retention. */
  public void reconcile() {
    forEachArchive("settled", PairedArchive::reconcile);
  }

  /** Sends the partner what it lacks. Returns whether there is more that could be sent at once. */
  public boolean send() {
    AtomicBoolean more = new AtomicBoolean();
    forEachArchive(
        "sent to the partner",
        (archive, hasTime) -> more.compareAndSet(false, archive.send(hasTime)));
    return more.get();
  }

  @FunctionalInterface
  private interface ArchiveWork {
    void run(PairedArchive archive, BooleanSupplier hasTime) throws IOException;
  }

  /** {@code what} completes "the archive cannot be". */
  private void forEachArchive(String what, ArchiveWork work) {
    for (PairedArchive archive : archives) {
      String id = archive.id();
      long deadline = node.time().elapsed() + TIME_SLICE;
      archive.isolate(
          "being " + what,
          () -> {
            try {
              work.run(archive, () -> node.time().elapsed() < deadline);
              faults.remove(id + what);
            } catch (IOException | UncheckedIOException | Refusal e) {
              faults.put(id + what, "archive " + id + " cannot be " + what + ": " + e.getMessage());
            }
          });
    }
  }

  /** Takes a message of the partner, and returns the reply once all that it brought is durable. */
  public byte[] receive(byte[] bytes) throws IOException {
    PairMessage.Decoded decoded = PairMessage.decode(bytes);
    PairMessage message = decoded.message();
    if (message.from().node() == node.identity()) {
      throw Refusal.conflict(
          "the partner's URL leads to this node itself, or to one of the same name");
    }
    partner().heard(message.from());
    String copyId = "";
    Configuration configuration = historian().configuration();
    if (message.archive() != null && configuration.archives().containsKey(message.archive())) {
      // An archive that has just been removed may still be here, under the same id.
      ArchiveStore store = node.plant().store(message.archive());
      for (PairedArchive archive : archives) {
        if (archive.recorder().store().equals(store)) {
          copyId = archive.receiver().receive(message, decoded.batch());
        }
      }
    }
    return new PairMessage.Reply(greeting(), copyId).encode();
  }

  // For health checks

  /** The archives whose retention and copies wait for the partner's first report. */
  public List<String> archivesAwaitingReport() {
    return archives.stream()
        .filter(PairedArchive::awaitsFirstReport)
        .map(PairedArchive::id)
        .sorted()
        .toList();
  }

  /** For each archive that the partner is behind with, from when on it lacks samples. */
  public Map<String, Long> unsent() {
    Map<String, Long> behind = new TreeMap<>();
    for (PairedArchive archive : archives) {
      Span unsent = archive.unsent();
      Span first = unsent.isEmpty() ? null : archive.recorder().store().reader().firstCycle(unsent);
      if (first != null) {
        behind.put(archive.id(), Math.max(first.start(), unsent.start()));
      }
    }
    return behind;
  }

  /** Why archives cannot be reconciled or sent just now. */
  public List<String> faults() {
    return faults.values().stream().sorted().toList();
  }
}
