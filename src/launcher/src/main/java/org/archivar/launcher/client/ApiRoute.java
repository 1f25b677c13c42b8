package org.archivar.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** A path below the API's root, with its query. */
record ApiRoute(String path, String query) {
  static ApiRoute of(String path) {
    return new ApiRoute(path, "");
  }

  static ApiRoute ofArchive(String id, String below) {
    if (!id.matches("(\\w+:)?\\w+")) {
      throw new CommandFailure(
          ClientExitCode.WRONG_USE,
          Refusal.quote(id) + " is not an archive's id; archivar status lists them");
    }
    return of("archives/" + id + below);
  }

  /** A list repeats the parameter, and null leaves it out. */
  ApiRoute with(String name, @Nullable Object value) {
    if (value instanceof List<?> values) {
      ApiRoute route = this;
      for (Object each : values) {
        route = route.with(name, each);
      }
      return route;
    }
    return value == null
        ? this
        : new ApiRoute(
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
