package org.archivar.core.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.syntax.DocumentSyntax;

/**
 * The body of a request. It is read only once the caller is known to be allowed, and only up to a
 * limit.
 *
 * @param declaredLength the number of bytes that the client has announced; negative if it has not
 */
public record RequestBody(InputStream stream, long declaredLength) {
  public static RequestBody of(byte[] bytes) {
    return new RequestBody(new ByteArrayInputStream(bytes), bytes.length);
  }

  /** All bytes. The request is refused if there are more than the limit. */
  public byte[] bytes(long limit) throws IOException {
    return limitedTo(limit).readAllBytes();
  }

  /** The stream, which refuses the request as soon as it passes the limit. */
  public InputStream limitedTo(long limit) {
    requireWithin(declaredLength, limit);
    return new FilterInputStream(stream) {
      private long count;

      @Override
      public int read() throws IOException {
        int next = super.read();
        count += next < 0 ? 0 : 1;
        requireWithin(count, limit);
        return next;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        count += Math.max(0, read);
        requireWithin(count, limit);
        return read;
      }
    };
  }

  /** The body as a document in JSON, YAML or XML. */
  ObjectNode document() throws IOException {
    return DocumentSyntax.read(bytes(DocumentSyntax.MAX_BYTES));
  }

  private static void requireWithin(long length, long limit) {
    if (length > limit) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "this request may have at most " + (limit >> 20) + " MiB; send several smaller ones");
    }
  }
}
