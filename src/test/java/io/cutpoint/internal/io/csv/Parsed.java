package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.detect.FileFormats;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Everything the reader makes of a file. */
record Parsed(
    List<String> names, List<FieldType> types, List<List<Object>> rows, List<String> notes) {

  static Parsed of(String text) {
    return of(text, ReadOptions.DETECT);
  }

  static Parsed of(String text, ReadOptions options) {
    return of(text.getBytes(UTF_8), options);
  }

  static Parsed of(byte[] bytes, ReadOptions options) {
    List<String> notes = new ArrayList<>();
    try (RowSource file =
        FileFormats.open(Bytes.of("t.csv", new ByteArrayInputStream(bytes)), options, notes::add)) {
      Schema survey = file.survey((cells, soFar) -> {});
      List<Field> fields =
          Refusals.ofAll(IntStream.range(0, file.columns().size()).boxed().toList(), survey::field);
      List<List<Object>> rows = new ArrayList<>();
      file.read(
          cells -> {
            for (int i = 0; i < cells.rows(); i++) {
              int row = i;
              rows.add(fields.stream().map(field -> field.value(cells, row)).toList());
            }
          });
      return new Parsed(file.columns(), fields.stream().map(Field::type).toList(), rows, notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As the flags --missing, --decimal and --dates give them. */
  static ReadOptions given(List<String> missing, DecimalMark mark, DateOrder order) {
    return given(new Notation(missing, mark, order, null, null, null, false, false));
  }

  static ReadOptions given(Notation flags) {
    return new ReadOptions(null, null, null, null, flags, Map.of(), Map.of(), null);
  }

  /** A file whose second column, x, has these cells. */
  static String fileOf(String... cells) {
    return "k;x\nk;" + String.join("\nk;", cells) + "\n";
  }

  List<Object> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }
}
