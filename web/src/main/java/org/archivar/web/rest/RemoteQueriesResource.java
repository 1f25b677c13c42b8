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
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.archivar.core.base.Refusal;
import org.archivar.core.remote.RemoteCodec;
import org.archivar.core.remote.Transport;
import org.archivar.ejb.service.RemoteArchives;
import org.archivar.web.LimitedBody;
import org.archivar.web.Problem;

/** Where other nodes ask for the archives of this one. */
@Path("remote-queries/1")
@RequestScoped
public class RemoteQueriesResource {
  /** Well below the shortest timeout that a node can have for a remote. */
  private static final long PULSE_MILLIS = 300;

  @Resource private ManagedExecutorService executor;
  @Inject private RemoteArchives remotes;
  @Context private HttpServletRequest request;

  /** Past Jersey's buffer, which would hold the signs of life back. */
  @POST
  public void answer(InputStream body, @Context HttpServletResponse response) throws IOException {
    Callable<byte[]> work = remotes.accept(LimitedBody.whole(request, body, Transport.MAX_BYTES));
    response.setContentType(MediaType.APPLICATION_OCTET_STREAM);
    response.setHeader("X-Accel-Buffering", "no");
    OutputStream out = response.getOutputStream();
    CountDownLatch done = new CountDownLatch(1);
    executor.execute(() -> pulse(out, done));
    byte[] reply;
    try {
      reply = work.call();
    } catch (Exception e) {
      reply = RemoteCodec.refusal(new Refusal(Refusal.Reason.STORAGE, Problem.of(e).detail()));
    } finally {
      synchronized (done) {
        done.countDown();
      }
    }
    out.write(reply);
    out.close();
  }

  /** So that a long query is not taken for a node that is away. */
  private static void pulse(OutputStream out, CountDownLatch done) {
    try {
      while (!done.await(PULSE_MILLIS, TimeUnit.MILLISECONDS)) {
        synchronized (done) {
          if (done.getCount() > 0) {
            out.write(RemoteCodec.AT_WORK);
            out.flush();
          }
        }
      }
    } catch (IOException gone) {
      // The reply will find that out too.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
