package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file's character set, checked against every byte of it.
 *
 * @param start the length of the byte-order mark
 */
record Encoding(Charset charset, int start) {
  private static final int BUFFER = 1 << 16;

  /** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  static Encoding detect(Bytes bytes, @Nullable Charset given, Consumer<String> notes)
      throws IOException {
    byte[] head = bytes.stream(0).readNBytes(4096);
    Encoding declared = declared(head, given);
    if (declared != null) {
      return declared.checked(bytes);
    }
    Encoding utf8 = new Encoding(UTF_8, 0);
    if (utf8.decode(bytes, false, chars -> {}) == 0) {
      return utf8;
    }
    Tally valid = new Tally();
    long faults = utf8.decode(bytes, true, valid);
    // Other scripts' code pages make some valid UTF-8 by chance; Western text does not.
    CodePages.Guess guess = valid.nonAscii >= faults ? null : CodePages.guess(bytes.stream(0));
    if (valid.nonAscii > 0 && (guess == null || guess.isWestern())) {
      throw utf8.fault(bytes);
    }
    String where = utf8.whereFirstFault(bytes);
    if (guess == null) {
      throw Errors.invalid(
          where
              + "the text is not UTF-8, and fits no usual code page; name its encoding with --encoding, such as windows-1251, GBK or Shift_JIS");
    }
    Encoding found = new Encoding(guess.charset(), 0).checked(bytes);
    notes.accept(
        "%sthe text is not UTF-8 and is read as %s, which gives %s; --encoding chooses another"
            .formatted(
                where,
                guess.charset().name().replaceFirst("^(x-)?w", "W"),
                Errors.quote(guess.example())));
    return found;
  }

  Reader reader(InputStream afterMark) {
    return new InputStreamReader(afterMark, charset.newDecoder());
  }

  private static @Nullable Encoding declared(byte[] head, @Nullable Charset given) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(mark, Arrays.copyOf(head, mark.length))) {
        return new Encoding(charset, mark.length);
      }
    }
    // In UTF-16 every other byte of a digit or delimiter is zero.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int more = Math.max(zeros[0], zeros[1]);
    boolean wide = more > head.length / 16 && more > 4 * Math.min(zeros[0], zeros[1]);
    if (wide && (given == null || given.name().equals("UTF-16"))) {
      return new Encoding(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE, 0);
    }
    return given == null ? null : new Encoding(given, 0);
  }

  private Encoding checked(Bytes bytes) throws IOException {
    if (decode(bytes, false, chars -> {}) > 0) {
      throw fault(bytes);
    }
    return this;
  }

  private CutpointException fault(Bytes bytes) throws IOException {
    return Errors.invalid(
        "%sthe text is not valid %s; mend that line, or name the file's encoding with --encoding"
            .formatted(whereFirstFault(bytes), charset.name()));
  }

  /** The start of a message about the first bytes that do not decode. */
  private String whereFirstFault(Bytes bytes) throws IOException {
    Tally before = new Tally();
    decode(bytes, false, before);
    return bytes.name() + ", line " + before.line + ": ";
  }

  /** Feeds the text to {@code sink} and counts the faults. */
  private long decode(Bytes bytes, boolean skipFaults, Consumer<CharBuffer> sink)
      throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    InputStream in = bytes.stream(start);
    ByteBuffer raw = ByteBuffer.allocate(BUFFER);
    CharBuffer chars = CharBuffer.allocate(BUFFER);
    long faults = 0;
    boolean ended = false;
    while (!ended || raw.position() > 0) {
      int read = in.read(raw.array(), raw.position(), raw.remaining());
      ended = read < 0;
      raw.position(raw.position() + Math.max(read, 0)).flip();
      CoderResult result;
      do {
        result = decoder.decode(raw, chars.clear(), ended);
        sink.accept(chars.flip());
        if (result.isError()) {
          if (!skipFaults) {
            return 1;
          }
          faults++;
          raw.position(raw.position() + result.length());
        }
      } while (!result.isUnderflow());
      raw.compact();
    }
    return faults;
  }

  /** Counts lines and watches for text outside ASCII. */
  private static final class Tally implements Consumer<CharBuffer> {
    private long line = 1;
    private long nonAscii;
    private char previous;

    @Override
    public void accept(CharBuffer chars) {
      while (chars.hasRemaining()) {
        char c = chars.get();
        if (c == '\r' || (c == '\n' && previous != '\r')) {
          line++;
        }
        previous = c;
        nonAscii += c < 0x80 ? 0 : 1;
      }
    }
  }
}
