package io.cutpoint.internal.io;

import io.cutpoint.internal.model.Notation;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or a model, has settled about a file. Whatever is null is detected.
 *
 * @param sheet a workbook's sheet, by name or number
 * @param given what the flags say of every column
 * @param types forced types by column name
 * @param fitted by column name, how the file of a model's fit was written
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Integer headerLine,
    @Nullable String sheet,
    Notation given,
    Map<String, FieldType> types,
    Map<String, Notation> fitted) {
  public static final ReadOptions DETECT =
      new ReadOptions(null, null, null, null, Notation.PLAIN, Map.of(), Map.of());
}
