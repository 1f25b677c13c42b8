package org.archivar.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.service.Body;

/** A request's body that is refused as soon as it passes its limit. */
public final class LimitedBody extends FilterInputStream {
  private final long limit;
  private long count;

  public LimitedBody(HttpServletRequest request, InputStream body, long limit) {
    super(body);
    this.limit = limit;
    check(request.getContentLengthLong());
  }

  /** All of it, read only once the bean has let the caller in. */
  public static Body whole(HttpServletRequest request, InputStream body, long limit) {
    return () -> new LimitedBody(request, body, limit).readAllBytes();
  }

  @Override
  public int read() throws IOException {
    check(++count - 1);
    return super.read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = super.read(bytes, offset, length);
    count += Math.max(0, read);
    check(count);
    return read;
  }

  private void check(long length) {
    if (length > limit) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "this request may have at most " + (limit >> 20) + " MiB; send several smaller ones");
    }
  }
}
