package org.archivar.web.rest;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.archivar.core.access.Caller;
import org.archivar.core.app.RemoteService;
import org.archivar.core.app.Services;
import org.archivar.web.HttpRequests;
import org.archivar.web.Problem;

/** Where other nodes ask for the archives of this one. */
@Path("remote-queries/1")
@RequestScoped
public class RemoteQueriesResource {
  /**
   * The pause between keep-alive bytes, well below the shortest timeout that a node can have for a
   * remote.
   */
  private static final long KEEP_ALIVE_MILLIS = 300;

  @Resource private ManagedExecutorService executor;
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  /** Writes past Jersey's buffer, which would hold the keep-alive bytes back. */
  @POST
  public void answer(InputStream body, @Context HttpServletResponse response) throws IOException {
    RemoteService.PendingReply pending =
        services.remotes().accept(caller, HttpRequests.body(request, body));
    response.setContentType(MediaType.APPLICATION_OCTET_STREAM);
    response.setHeader("X-Accel-Buffering", "no");
    OutputStream out = response.getOutputStream();
    CountDownLatch done = new CountDownLatch(1);
    executor.execute(() -> keepAlive(out, done));
    byte[] reply;
    try {
      reply = pending.compute(failure -> Problem.of(failure).detail());
    } finally {
      synchronized (done) {
        done.countDown();
      }
    }
    out.write(reply);
    out.close();
  }

  /** Sends a byte now and then, so that a long query is not taken for a node that is away. */
  private static void keepAlive(OutputStream out, CountDownLatch done) {
    try {
      while (!done.await(KEEP_ALIVE_MILLIS, TimeUnit.MILLISECONDS)) {
        synchronized (done) {
          if (done.getCount() > 0) {
            out.write(RemoteService.PendingReply.STILL_WORKING);
            out.flush();
          }
        }
      }
    } catch (IOException gone) {
      // Writing the reply will fail too, and report it.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
