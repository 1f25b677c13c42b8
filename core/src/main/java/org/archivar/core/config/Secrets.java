package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Secrets in the document are write-only: left out of whatever is shown, and kept when a document
 * comes back without them.
 */
public final class Secrets {
  static final String KEY = "secret";
  static final String PASSWORD = "password";
  static final String TOKEN = "token";

  /** The keys that say to whom, and how safely, a password is sent. */
  private static final List<String> RECIPIENT =
      List.of(
          "url", "secondaryUrl", "user", "security", "ca", "brokers", "tls", "caFile", "mechanism");

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

  private Secrets() {}

  /** Replaces each secret of the form {@code ${NAME}} by that variable of the environment. */
  public static ObjectNode resolve(ObjectNode document, Map<String, String> environment) {
    List<InvalidConfiguration.Fault> faults = new ArrayList<>();
    holders(document)
        .forEach(
            (path, holder) -> {
              for (String key : List.of(KEY, PASSWORD, TOKEN)) {
                Matcher reference = REFERENCE.matcher(holder.path(key).asText());
                if (reference.matches()) {
                  String secret = environment.get(reference.group(1));
                  if (secret == null) {
                    faults.add(
                        new InvalidConfiguration.Fault(
                            path + key,
                            "the environment variable " + reference.group(1) + " is not set"));
                  } else {
                    holder.put(key, secret);
                  }
                }
              }
            });
    if (!faults.isEmpty()) {
      throw new InvalidConfiguration(faults);
    }
    return document;
  }

  /** One that is still there has not come by a file. */
  static void refuseReference(Fields fields) {
    refuseReference(fields, PASSWORD);
  }

  static void refuseReference(Fields fields, String key) {
    fields
        .parsed(key, text -> text)
        .filter(REFERENCE.asMatchPredicate())
        .ifPresent(
            text ->
                fields.fault(
                    key,
                    "${NAME} is read from the environment only by --config and by archivar config"
                        + " apply"));
  }

  static <T extends JsonNode> T without(T node) {
    T copy = node.deepCopy();
    holders(copy).values().forEach(holder -> holder.remove(List.of(KEY, PASSWORD, TOKEN)));
    return copy;
  }

  /** Only for the same URL, or a secret could be sent elsewhere. */
  static void keep(JsonNode old, JsonNode submitted) {
    for (String part : List.of("offload", "publish", "recording", "consume", "sql")) {
      if (old.has(part)) {
        keep(old.get(part), submitted.path(part));
      }
    }
    if (submitted instanceof ObjectNode login
        && RECIPIENT.stream()
            .allMatch(key -> old.path(key).asText().equals(login.path(key).asText()))) {
      Stream.of(PASSWORD, TOKEN)
          .filter(old::has)
          .forEach(key -> login.putIfAbsent(key, old.get(key)));
    }
    for (String list : List.of("onStart", "onEnd")) {
      List<ObjectNode> unused = new ArrayList<>(holders(old.path(list)).values());
      for (ObjectNode holder : holders(submitted.path(list)).values()) {
        // One URL may stand twice, each time with a secret of its own.
        Stream.concat(unused.stream(), holders(old).values().stream())
            .filter(known -> known.has(KEY) && known.path("webhook").equals(holder.get("webhook")))
            .findFirst()
            .ifPresent(
                known -> {
                  unused.remove(known);
                  holder.putIfAbsent(KEY, known.get(KEY));
                });
      }
    }
  }

  /** The objects that have a secret or a webhook, by the beginning of their keys' paths. */
  private static Map<String, ObjectNode> holders(JsonNode node) {
    Map<String, ObjectNode> holders = new LinkedHashMap<>();
    collect(node, "", holders);
    return holders;
  }

  private static void collect(JsonNode node, String path, Map<String, ObjectNode> holders) {
    if (node instanceof ObjectNode object) {
      String prefix = path.isEmpty() ? "" : path + ".";
      if (object.has("webhook") || object.has(PASSWORD) || object.has(TOKEN)) {
        holders.put(prefix, object);
      }
      // The keys of states are a variable's values, which may be any word.
      object.properties().stream()
          .filter(field -> field.getValue().isContainerNode() && !field.getKey().equals("states"))
          .forEach(field -> collect(field.getValue(), prefix + field.getKey(), holders));
    } else {
      for (int i = 0; i < node.size(); i++) {
        collect(node.get(i), path + "[" + i + "]", holders);
      }
    }
  }

  /** A document on this machine, with the secrets that it refers to. */
  public static ObjectNode readWithEnvironment(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return resolve(
          DocumentSyntax.read(in.readNBytes(DocumentSyntax.MAX_BYTES + 1)), System.getenv());
    }
  }
}
