package org.archivar.core.app;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Role;
import org.archivar.core.plant.Plant;
import org.archivar.core.plant.PlantConfiguration;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.remote.RemoteCodec;
import org.archivar.core.remote.RemoteDirectory;
import org.archivar.core.remote.RemoteResponder;
import org.archivar.core.remote.Transport;

/**
 * Tells of the remotes and their archives, and answers the nodes that have this one as a remote.
 */
public final class RemoteService {
  /** A request of another node that has been read and checked. Answering it may take long. */
  public static final class PendingReply {
    /** The byte that tells the other node that its request is still being answered. */
    public static final int STILL_WORKING = RemoteCodec.AT_WORK;

    private final Callable<byte[]> work;

    private PendingReply(Callable<byte[]> work) {
      this.work = work;
    }

    /** The reply. A failure becomes a refusal in it, in the words that {@code describe} gives. */
    public byte[] compute(Function<Exception, String> describe) throws IOException {
      try {
        return work.call();
      } catch (Exception e) {
        return RemoteCodec.refusal(new Refusal(Refusal.Reason.STORAGE, describe.apply(e)));
      }
    }
  }

  private final Plant plant;
  private final PlantConfiguration configuration;
  private final Supplier<ArchiveRouter> router;

  public RemoteService(
      Plant plant, PlantConfiguration configuration, Supplier<ArchiveRouter> router) {
    this.plant = plant;
    this.configuration = configuration;
    this.router = router;
  }

  /** What the remotes say of themselves and their archives. */
  public RemoteDirectory directory(Caller caller) {
    caller.require(Role.VIEWER);
    return router.get().directory();
  }

  public PendingReply accept(Caller caller, RequestBody request) throws IOException {
    caller.require(Role.VIEWER);
    return new PendingReply(
        new RemoteResponder(plant.historian().histories(), configuration.document())
            .accept(request.bytes(Transport.MAX_BYTES)));
  }
}
