package org.archivar.core.app;

import java.io.IOException;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.CurrentValue;
import org.jspecify.annotations.Nullable;

/** A client that follows current values. */
public interface LiveListener {
  /**
   * Sends changed values. Now and then the list is empty, which keeps proxies from hanging up.
   *
   * @throws IOException once the client has gone
   */
  void changed(List<CurrentValue> values) throws IOException;

  /** False once the session has ended in which the client came, if it came in one. */
  boolean isLoggedIn();

  /** The last call. The reason is null if it is the client who has left. */
  void ended(@Nullable Refusal reason);
}
