package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a whole script or model, decoded by the same rules as CSV. */
public final class TextFile {
  private TextFile() {}

  public static String read(Path path, Consumer<String> notes) throws IOException {
    return read(Bytes.of(path), notes);
  }

  public static String read(String name, InputStream in, Consumer<String> notes)
      throws IOException {
    return read(Bytes.of(name, in), notes);
  }

  private static String read(Bytes bytes, Consumer<String> notes) throws IOException {
    try (bytes) {
      Encoding encoding = Encoding.detect(bytes, null, notes);
      StringWriter text = new StringWriter();
      encoding.reader(bytes.stream(encoding.start())).transferTo(text);
      return text.toString();
    }
  }
}
