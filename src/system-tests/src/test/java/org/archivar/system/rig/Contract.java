package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.NonValidationKeyword;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The OpenAPI document in the repository. Every answer that a {@link Client} gets is checked
 * against it.
 */
public final class Contract {
  public static final Path FILE =
      TestEnvironment.CHECKOUT.resolve("web/src/main/resources/org/archivar/web/rest/openapi.yaml");

  /** Holds the exact form of a schema that the generators of clients would handle badly. */
  private static final String EXACT = "x-exact";

  private static final String ROOT = "/archivar/api/v1";
  private static final String PROBLEM = "application/problem+json";
  private static final int SHOWN_CHARACTERS = 2_000;
  private static final int SHOWN_FAULTS = 10;
  private static final JsonNode STRICT = strict();
  private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private Contract() {}

  public static JsonNode document() {
    try {
      return new YAMLMapper().readTree(FILE.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Clients must tolerate further keys, but the server may send only those that are described. */
  private static JsonNode strict() {
    JsonNode document = document();
    document.findParents(EXACT).forEach(schema -> applyExact((ObjectNode) schema));
    document
        .at("/components/schemas")
        .valueStream()
        .filter(schema -> schema.has("properties") && !schema.has("additionalProperties"))
        .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    return document;
  }

  private static void applyExact(ObjectNode schema) {
    ObjectNode exact = (ObjectNode) schema.remove(EXACT);
    if (exact.has("properties")) {
      schema.withObjectProperty("properties").setAll((ObjectNode) exact.remove("properties"));
    }
    schema.setAll(exact);
  }

  /** Whether the document has this route with this method. */
  static boolean describes(String method, URI uri) {
    return operation(method, uri).isPresent();
  }

  /** A route without placeholders wins over one with them, as in JAX-RS. */
  private static Optional<JsonNode> operation(String method, URI uri) {
    String key = method.toLowerCase(Locale.ROOT);
    return STRICT
        .get("paths")
        .propertyStream()
        .filter(path -> uri.getRawPath().matches(pattern(ROOT + path.getKey())))
        .filter(path -> path.getValue().has(key))
        .min(Comparator.comparing(path -> path.getKey().contains("{")))
        .map(path -> path.getValue().get(key));
  }

  private static String pattern(String template) {
    return template.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+");
  }

  /**
   * Fails unless the document describes the route, the status, the media type and, for JSON, every
   * part of the body. The body is asked for only if it is JSON.
   */
  static void check(String method, URI uri, int status, String contentType, Supplier<String> body) {
    String call = method + " " + uri.getRawPath();
    JsonNode answers =
        operation(method, uri)
            .orElseThrow(
                () ->
                    new AssertionError(
                        "openapi.yaml lacks "
                            + call
                            + "; describe it, or call it through"
                            + " Client.outsideContract()"))
            .get("responses");
    String type = contentType.replaceAll(";.*", "");
    JsonNode answer =
        resolved(
            status >= 400 && (type.equals(PROBLEM) || !answers.has("" + status))
                ? answers.path("default")
                : answers.path("" + status));
    assertThat(answer.isMissingNode())
        .withFailMessage("openapi.yaml lacks the status %d of %s", status, call)
        .isFalse();
    JsonNode content = answer.path("content");
    if (content.isMissingNode() && type.isEmpty()) {
      return;
    }
    assertThat(content.has(type) || content.has("*/*"))
        .withFailMessage("openapi.yaml lacks the type '%s' for status %d of %s", type, status, call)
        .isTrue();
    JsonNode schema = content.path(type).path("schema");
    if (type.endsWith("json") && !schema.isMissingNode()) {
      checkBody(call, schema, body.get());
    }
  }

  private static JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? STRICT.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static void checkBody(String call, JsonNode schema, String body) {
    String shown = body.substring(0, Math.min(body.length(), SHOWN_CHARACTERS));
    JsonNode json;
    try {
      json = ChildProcess.JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new AssertionError(call + " did not answer with JSON: " + shown, e);
    }
    assertThat(
            SCHEMAS.computeIfAbsent(schema, Contract::compiled).validate(json).stream()
                .limit(SHOWN_FAULTS)
                .toList())
        .as("%s: %s", call, shown)
        .isEmpty();
  }

  private static JsonSchema compiled(JsonNode schema) {
    ObjectNode whole =
        ChildProcess.JSON.createObjectNode().set("components", STRICT.get("components"));
    whole.putArray("allOf").add(schema);
    return JsonSchemaFactory.getInstance(
            SpecVersion.VersionFlag.V4,
            factory ->
                factory
                    .metaSchema(
                        JsonMetaSchema.builder(OpenApi30.getInstance())
                            .keyword(new NonValidationKeyword("components"))
                            .build())
                    .defaultMetaSchemaIri(OpenApi30.getInstance().getIri()))
        .getSchema(whole, SchemaValidatorsConfig.builder().nullableKeywordEnabled(true).build());
  }
}
