package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.CurrentValue;

/** The current values. */
@Path("values")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ValuesResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  @GET
  public StreamingOutput read(@QueryParam("variable") List<String> variables) {
    return view(services.values().read(caller, variables));
  }

  @PUT
  public StreamingOutput write(InputStream body) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    SampleReader.read(
        request,
        body,
        false,
        (variable, time, value, status) -> {
          if (value == null || texts.put(variable, value) != null) {
            throw Refusal.invalid(Refusal.quote(variable) + " needs exactly one value");
          }
        });
    return view(services.values().write(caller, texts));
  }

  private static StreamingOutput view(List<CurrentValue> current) {
    return out -> {
      try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
        SampleWriter writer = new SampleWriter(json);
        json.writeStartArray();
        for (CurrentValue each : current) {
          writer.write(each);
        }
        json.writeEndArray();
      }
    };
  }
}
