package org.archivar.core.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** Finds a text file's encoding by checking all its bytes. */
public final class Encoding {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /**
   * No Western word has this many non-ASCII letters in a row, but Cyrillic and Chinese words do.
   */
  private static final int FOREIGN_RUN = 4;

  private Encoding() {}

  public static Charset of(Path file, @Nullable String named) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(4);
    }
    String mark = HexFormat.of().formatHex(start);
    Charset charset =
        named != null
            ? CodePages.named(named)
            : mark.equals("fffe0000") || mark.equals("0000feff")
                ? Charset.forName("UTF-32")
                : TextFiles.charsetOf(start);
    Scan scan = scan(file, charset);
    // Beside valid UTF-8, a stray byte is damage, and another code page would garble the rest.
    if (scan.firstBadLine > 0 && named == null && charset.equals(UTF_8) && !scan.beyondAscii) {
      charset = WINDOWS;
      scan = scan(file, charset);
      if (scan.firstForeignLine > 0) {
        throw Refusal.invalid(
            "line "
                + scan.firstForeignLine
                + " is neither UTF-8 nor like any text in Windows-1252; name the file's code page"
                + " with the option encoding");
      }
    }
    if (scan.firstBadLine > 0) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "line "
              + scan.firstBadLine
              + " is not valid "
              + charset
              + "; save the file as UTF-8, or name its encoding with the option encoding");
    }
    return charset;
  }

  private record Scan(long firstBadLine, long firstForeignLine, boolean beyondAscii) {}

  private static Scan scan(Path file, Charset charset) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    char[] text = new char[1 << 17];
    long line = 1;
    long firstBadLine = 0;
    long firstForeignLine = 0;
    int seen = 0;
    int accented = 0;
    try (FileChannel in = FileChannel.open(file)) {
      for (boolean end = false; !end; bytes.compact()) {
        end = in.read(bytes) < 0;
        bytes.flip();
        for (boolean more = true; more; ) {
          CharBuffer chars = CharBuffer.wrap(text);
          CoderResult result = decoder.decode(bytes, chars, end);
          for (int i = 0, length = chars.position(); i < length; i++) {
            seen |= text[i];
            accented = text[i] > 127 && text[i] != '\u00A0' ? accented + 1 : 0;
            if (accented == FOREIGN_RUN && firstForeignLine == 0) {
              firstForeignLine = line;
            }
            line += text[i] == '\n' ? 1 : 0;
          }
          if (result.isError()) {
            firstBadLine = firstBadLine == 0 ? line : firstBadLine;
            bytes.position(bytes.position() + result.length());
          }
          more = !result.isUnderflow();
        }
      }
    }
    return new Scan(firstBadLine, firstForeignLine, seen > 127);
  }
}
