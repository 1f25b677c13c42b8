package org.archivar.core.plant;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Configuration;
import org.archivar.core.recording.Cluster;
import org.jspecify.annotations.Nullable;

/** Holds the one historian of this server, from when it is opened until it is closed. */
public final class Plant {
  private final Object changeLock = new Object();
  private volatile Cluster cluster = Cluster.NONE;
  private volatile @Nullable Historian historian;
  private volatile boolean closing;

  public void open(Historian opened, Cluster itsCluster) {
    cluster = itsCluster;
    historian = opened;
  }

  public Historian historian() {
    return requireNonNull(historian, "the server is still starting");
  }

  public Configuration configuration() {
    return historian().configuration();
  }

  /** False on the node of a pair that does not hold the lease. */
  public boolean leads() {
    return cluster.leads();
  }

  /** False once the server has begun to shut down. */
  public boolean isOpen() {
    return !closing;
  }

  /**
   * Orders the changes that go to both the historian and the catalogue, so that the two agree on
   * their order: configurations, starts and stops, commands to connections, and internal values.
   */
  Object changeLock() {
    return changeLock;
  }

  public void close() throws IOException {
    closing = true;
    Historian open = historian;
    if (open != null) {
      open.close();
    }
  }
}
