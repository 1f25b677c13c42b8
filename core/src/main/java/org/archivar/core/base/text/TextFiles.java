package org.archivar.core.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;

/** Decodes a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFiles {
  private TextFiles() {}

  public static String decode(byte[] bytes) {
    return decode(bytes, charsetOf(bytes));
  }

  public static String decode(byte[] bytes, Charset charset) {
    return decode(bytes, charset, "; save the file as UTF-8");
  }

  /** Refuses bytes that the encoding does not have, where {@code new String} would replace them. */
  static String decode(byte[] bytes, Charset charset, String cure) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(input).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      // Guessing a code page would silently change names and units.
      long line = 1 + IntStream.range(0, input.position()).filter(i -> bytes[i] == '\n').count();
      throw new Refusal(
          Refusal.Reason.MALFORMED, "line " + line + " is not valid " + charset + cure);
    }
  }

  /** Decodes without refusing any byte, for a file that may turn out not to be text. */
  public static String decodeLoosely(byte[] bytes) {
    return new String(bytes, charsetOf(bytes)).replace("\uFEFF", "");
  }

  /** Tells UTF-16 from UTF-8 by the first two bytes. */
  public static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2
        && ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (bytes.length >= 2
        && ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
