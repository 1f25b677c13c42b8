package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.archivar.core.access.Caller;
import org.archivar.core.access.Logins;
import org.archivar.core.app.LiveListener;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.CurrentValue;
import org.archivar.web.Authentication;
import org.archivar.web.Problem;
import org.jspecify.annotations.Nullable;

/** Current values as server-sent events. */
@Path("live")
@RequestScoped
public class LiveResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  @GET
  @Produces(MediaType.SERVER_SENT_EVENTS)
  public void follow(
      @QueryParam("variable") List<String> variables,
      @Context SseEventSink sink,
      @Context Sse sse) {
    services
        .values()
        .follow(
            caller,
            variables,
            new Client(sink, sse, services.logins(), Authentication.session(request).orElse(null)));
  }

  private record Client(SseEventSink sink, Sse sse, Logins logins, @Nullable String session)
      implements LiveListener {
    @Override
    public boolean isLoggedIn() {
      return session == null || logins.isOpen(session);
    }

    @Override
    public void changed(List<CurrentValue> changed) throws IOException {
      if (changed.isEmpty()) {
        send(sse.newEventBuilder().comment("").build());
      }
      for (CurrentValue current : changed) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.MAPPER.createGenerator(text)) {
          new SampleWriter(json).write(current);
        }
        send(sse.newEvent(text.toString()));
      }
    }

    private void send(OutboundSseEvent event) throws IOException {
      try {
        sink.send(event).toCompletableFuture().join();
      } catch (CompletionException | IllegalStateException gone) {
        throw new IOException(gone);
      }
    }

    @Override
    public void ended(@Nullable Refusal reason) {
      try (sink) {
        if (reason != null) {
          send(sse.newEvent("problem", Problem.of(reason).toJson().toString()));
        }
      } catch (IOException | UncheckedIOException gone) {
        // Nobody is left to be told.
      }
    }
  }
}
