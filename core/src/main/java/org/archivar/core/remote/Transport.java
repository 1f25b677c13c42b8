package org.archivar.core.remote;

import java.io.IOException;
import org.archivar.core.model.Remote;
import org.jspecify.annotations.Nullable;

/** Sends HTTP requests to other nodes. */
public interface Transport {
  /** The largest reply that a remote may send, both packed and unpacked. */
  int MAX_BYTES = 64 << 20;

  /** An HTTP answer. */
  @SuppressWarnings("ArrayRecordComponent")
  record Response(int status, byte[] body) {}

  /**
   * Sends a GET, or with a body a POST, to a route below the remote's API.
   *
   * @throws IOException with a message for users
   */
  Response send(Remote remote, String route, byte @Nullable [] body) throws IOException;
}
