package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.io.CharConversionException;
import org.archivar.web.Problem;

/** Answers every failure with a problem document. */
@Provider
public class Problems implements ExceptionMapper<Throwable> {
  @Context private HttpServletRequest request;

  @Override
  public Response toResponse(Throwable failure) {
    Problem problem;
    if (failure instanceof WebApplicationException web) {
      problem =
          Problem.ofStatus(
              web.getResponse().getStatus(), request.getMethod(), request.getRequestURI());
    } else if (failure instanceof JsonProcessingException json) {
      JsonLocation at = json.getLocation();
      problem =
          new Problem(
              400,
              "malformed",
              "the body is not the JSON expected"
                  + (at == null
                      ? ""
                      : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
                  + ": "
                  + json.getOriginalMessage().replaceAll("(?s)\\s*\\(?[^(]*(\\[Source|`).*", ""));
    } else if (failure instanceof CharConversionException) {
      problem = new Problem(400, "malformed", "the body is not valid UTF-8");
    } else {
      problem = Problem.of(failure);
    }
    return Response.status(problem.status())
        .type(Problem.MEDIA_TYPE)
        .entity(problem.toJson())
        .build();
  }
}
