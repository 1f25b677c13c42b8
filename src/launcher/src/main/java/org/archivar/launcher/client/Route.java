package org.archivar.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** A path below the API's root, with its query. */
record Route(String path, String query) {
  static Route of(String path) {
    return new Route(path, "");
  }

  static Route ofArchive(String id, String below) {
    if (!id.matches("(\\w+:)?\\w+")) {
      throw new Failure(
          Exit.WRONG_USE,
          Refusal.quote(id) + " is not an archive's id; archivar status lists them");
    }
    return of("archives/" + id + below);
  }

  /** A list repeats the parameter, and null leaves it out. */
  Route with(String name, @Nullable Object value) {
    if (value instanceof List<?> values) {
      Route route = this;
      for (Object each : values) {
        route = route.with(name, each);
      }
      return route;
    }
    return value == null
        ? this
        : new Route(
            path,
            query
                + (query.isEmpty() ? "?" : "&")
                + name
                + "="
                + URLEncoder.encode(value.toString(), UTF_8).replace("+", "%20"));
  }

  @Override
  public String toString() {
    return path + query;
  }
}
