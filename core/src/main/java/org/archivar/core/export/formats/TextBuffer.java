package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Buffers lines as UTF-8. A Writer's lock and encoder would cost more than all the rest of a row.
 */
final class TextBuffer {
  private static final int FULL = 1 << 16;

  private final OutputStream out;
  private final boolean utf16;
  private byte[] bytes = new byte[2 * FULL];
  private int size;

  TextBuffer(OutputStream out, boolean utf16) {
    this.out = out;
    this.utf16 = utf16;
  }

  /** Adds a byte order mark if the file is UTF-16. */
  void byteOrderMark() {
    add(utf16 ? "\uFEFF" : "");
  }

  TextBuffer add(byte[] utf8) {
    return add(utf8, 0, utf8.length);
  }

  TextBuffer add(byte[] utf8, int from, int to) {
    reserve(to - from);
    System.arraycopy(utf8, from, bytes, size, to - from);
    size += to - from;
    return this;
  }

  TextBuffer add(String text) {
    return add(text.getBytes(UTF_8));
  }

  TextBuffer add(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  void endLine() throws IOException {
    add('\r').add('\n');
    if (size >= FULL) {
      drain();
    }
  }

  void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    if (utf16) {
      out.write(new String(bytes, 0, size, UTF_8).getBytes(StandardCharsets.UTF_16LE));
    } else {
      out.write(bytes, 0, size);
    }
    size = 0;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
