package org.archivar.web.rest;

import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.model.Filter;

/**
 * Refuses a query parameter that the route does not have: ignoring a mistyped filter would give a
 * wrong answer.
 */
@Provider
public class KnownParameters implements ContainerRequestFilter {
  @Context private ResourceInfo route;

  @Override
  public void filter(ContainerRequestContext request) {
    Map<String, Class<?>> known = of(route.getResourceMethod());
    parameters(request)
        .forEach(
            (name, values) -> {
              if (!known.containsKey(name)) {
                throw Refusal.invalid(
                    Refusal.quote(name)
                        + " is not a parameter of this route; it has "
                        + (known.isEmpty() ? "none" : String.join(", ", known.keySet())));
              }
              if (values.size() > 1 && known.get(name) != List.class) {
                throw Refusal.invalid(name + " may be given only once");
              }
            });
  }

  /** The route's query parameters by name, with their types. */
  static Map<String, Class<?>> of(Method route) {
    Map<String, Class<?>> known = new TreeMap<>();
    for (java.lang.reflect.Parameter parameter : route.getParameters()) {
      add(known, parameter, parameter.getType());
    }
    Filters filters = route.getAnnotation(Filters.class);
    if (filters != null) {
      Filter.of(filters.value())
          .forEach(
              (label, filter) ->
                  known.put(label, filter.isRepeatable() ? List.class : String.class));
    }
    if (route.isAnnotationPresent(TakesExportOptions.class)) {
      ExportFormat.optionKeys().forEach(option -> known.put(option.label(), String.class));
    }
    return known;
  }

  private static Map<String, List<String>> parameters(ContainerRequestContext request) {
    try {
      return request.getUriInfo().getQueryParameters();
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Reason.MALFORMED, "the query is not properly percent-encoded");
    }
  }

  private static void add(Map<String, Class<?>> known, AnnotatedElement element, Class<?> type) {
    QueryParam parameter = element.getAnnotation(QueryParam.class);
    if (parameter != null) {
      known.put(parameter.value(), type);
    }
  }
}
