package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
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
    try (CsvFile file =
        CsvFile.open("t.csv", new ByteArrayInputStream(bytes), options, notes::add)) {
      Survey survey = file.survey((cells, soFar) -> {});
      List<Field> fields =
          IntStream.range(0, file.columns().size()).mapToObj(survey::field).toList();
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

  List<Object> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }
}
