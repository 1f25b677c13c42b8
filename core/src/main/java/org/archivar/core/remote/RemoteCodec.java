package org.archivar.core.remote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Selection;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleCount;
import org.jspecify.annotations.Nullable;

/**
 * Encodes requests and replies. A request is JSON. A reply is any number of zero bytes, which show
 * that the node is still working, and then gzipped JSON with either {@code reply} or {@code
 * refusal}. The gzip trailer proves that the reply is whole.
 *
 * <p>The components of the records are the names in the JSON, so they are never renamed.
 */
public final class RemoteCodec {
  /** The route below the API's root. A change that older nodes would misread needs a new number. */
  static final String ROUTE = "remote-queries/1";

  /** The byte that may be sent before a reply, to keep the connection alive. */
  public static final int AT_WORK = 0;

  static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Transport.MAX_BYTES).build())
                  .build())
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  /** The one component of each of these records that may be null. */
  private static final Map<Class<?>, String> OPTIONAL =
      Map.of(
          Selection.class,
          "now",
          Position.class,
          "now",
          RemoteRequest.Target.class,
          "lots",
          LotPage.class,
          "next",
          RemoteReply.Rows.class,
          "next",
          SampleCount.class,
          "next");

  private record Refused(Refusal.Reason reason, String message) {}

  private record Envelope<T>(@Nullable T reply, @Nullable Refused refusal) {}

  private RemoteCodec() {}

  static byte[] request(RemoteRequest request) throws IOException {
    return JSON.writeValueAsBytes(request);
  }

  static RemoteRequest request(byte[] bytes) {
    try {
      return complete(JSON.readValue(bytes, RemoteRequest.class));
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "this is no question that the node knows; run the same version on both nodes");
    }
  }

  /** Refuses what Jackson lets through: null for any part, and an empty list for a filter. */
  private static <T> T complete(@Nullable T value) throws IOException {
    if (value == null) {
      throw new IOException("a part is missing");
    }
    if (value instanceof Selection selection
        && selection.parameters() != null
        && selection.parameters().containsValue(List.of())) {
      throw new IOException("a filter is empty");
    }
    if (value instanceof Map<?, ?> map) {
      complete(map.values());
    } else if (value instanceof Collection<?> items) {
      for (Object item : items) {
        complete(item);
      }
    } else if (value instanceof Record) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Object part = partOf(value, component);
        if (part != null || !component.getName().equals(OPTIONAL.get(value.getClass()))) {
          complete(part);
        }
      }
    }
    return value;
  }

  private static @Nullable Object partOf(Object value, RecordComponent component) {
    try {
      return component.getAccessor().invoke(value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static byte[] reply(Object reply) throws IOException {
    return packed(new Envelope<>(reply, null));
  }

  /** Encodes a failure that comes after the HTTP status has been sent. */
  public static byte[] refusal(Refusal refusal) throws IOException {
    return packed(
        new Envelope<>(null, new Refused(refusal.reason(), String.valueOf(refusal.getMessage()))));
  }

  private static byte[] packed(Envelope<?> envelope) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new GZIPOutputStream(bytes, 1 << 16) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      JSON.writeValue(out, envelope);
    }
    return bytes.toByteArray();
  }

  /**
   * Decodes a reply. Throws the remote's refusal if it sent one, and an IOException if the reply is
   * not whole.
   */
  static <T> T reply(byte[] bytes, Class<T> type) throws IOException {
    int start = 0;
    while (start < bytes.length && bytes[start] == AT_WORK) {
      start++;
    }
    byte[] json;
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start))) {
      json = in.readNBytes(Transport.MAX_BYTES + 1);
    }
    if (json.length > Transport.MAX_BYTES) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "the answer is above " + (Transport.MAX_BYTES >> 20) + " MiB; ask for less at once");
    }
    Envelope<T> envelope =
        JSON.readValue(json, JSON.getTypeFactory().constructParametricType(Envelope.class, type));
    if (envelope.refusal != null) {
      throw new Refusal(complete(envelope.refusal.reason), envelope.refusal.message);
    }
    return complete(envelope.reply);
  }
}
