package org.archivar.web.rest;

import jakarta.ws.rs.core.Context;
import org.archivar.ejb.service.CurrentValues;
import jakarta.ws.rs.GET;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import jakarta.inject.Inject;
import java.io.InputStream;
import com.fasterxml.jackson.core.JsonGenerator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import org.archivar.core.Refusal;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.StreamingOutput;
/** The current values. */
@Path("values")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ValuesResource {
  @Inject private CurrentValues values;
  @Context private HttpServletRequest request;

  @GET
  public StreamingOutput read(@QueryParam("variable") List<String> variables) { return view(values.read(variables)); }

  @PUT
  public StreamingOutput write(InputStream body) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    SampleReader.read(request, body, false, (variable, time, value, status) -> {
      if (value == null || texts.put(variable, value) != null) {
        throw Refusal.invalid(Refusal.quote(variable) + " needs exactly one value");
      }
    });
    values.write(texts);
    return view(texts.isEmpty() ? List.of() : values.read(texts.keySet()));
  }

  private static StreamingOutput view(List<CurrentValues.Current> current) {
    return out -> {
      try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
        SampleWriter writer = new SampleWriter(json);
        json.writeStartArray();
        for (CurrentValues.Current each : current) {
          writer.write(each.variable().series(), each.sample());
        }
        json.writeEndArray();
      }
    };
  }
}
