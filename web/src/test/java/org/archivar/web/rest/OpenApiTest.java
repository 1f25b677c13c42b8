package org.archivar.web.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.archivar.core.export.ExportFormat;
import org.junit.jupiter.api.Test;

class OpenApiTest {
  /** A part of a path that stands for one of several words. */
  private static final Pattern CHOICE = Pattern.compile("\\{\\w+: ([^}]+)}");

  @Test
  void documentHasExactlyTheRoutesAndTheirParameters() throws IOException {
    assertThat(described()).containsExactlyInAnyOrderElementsOf(implemented());
  }

  @Test
  void documentAndWsdlNameEveryExportFormat() throws IOException {
    List<String> formats = ExportFormat.all().stream().map(ExportFormat::label).toList();
    assertThat(new OpenApiResource().json().at("/components/parameters/format/schema/enum"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrderElementsOf(formats);
    assertThat(
            Files.readString(java.nio.file.Path.of("src/main/webapp/WEB-INF/wsdl/archivar.wsdl")))
        .contains(formats);
  }

  private static List<String> described() throws IOException {
    JsonNode document = new OpenApiResource().json();
    List<String> routes = new ArrayList<>();
    for (var path : document.get("paths").properties()) {
      for (var operation : path.getValue().properties()) {
        if (operation.getValue().has("operationId")) {
          Map<String, Boolean> repeatable = new TreeMap<>();
          for (JsonNode named : operation.getValue().path("parameters")) {
            JsonNode parameter =
                named.has("$ref") ? document.at(named.get("$ref").asText().substring(1)) : named;
            repeatable.put(parameter.get("name").asText(), parameter.get("schema").has("items"));
          }
          routes.add(
              operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + " " + repeatable);
        }
      }
    }
    return routes;
  }

  private static List<String> implemented() {
    List<String> routes = new ArrayList<>();
    for (Class<?> resource : new Api().getClasses()) {
      for (Method method : resource.getMethods()) {
        Stream.of(method.getAnnotations())
            .map(each -> each.annotationType().getAnnotation(HttpMethod.class))
            .filter(Objects::nonNull)
            .forEach(
                verb -> {
                  Map<String, Boolean> repeatable = new TreeMap<>();
                  KnownParameters.of(method)
                      .forEach((name, type) -> repeatable.put(name, type == List.class));
                  Path own = method.getAnnotation(Path.class);
                  String path =
                      ("/"
                              + resource.getAnnotation(Path.class).value()
                              + (own == null ? "" : "/" + own.value()))
                          .replaceAll("/+", "/");
                  Matcher choice = CHOICE.matcher(path);
                  (choice.find()
                          ? Stream.of(choice.group(1).split("\\|")).map(choice::replaceFirst)
                          : Stream.of(path))
                      .forEach(each -> routes.add(verb.value() + " " + each + " " + repeatable));
                });
      }
    }
    return routes;
  }
}
