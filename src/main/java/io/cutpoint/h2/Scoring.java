package io.cutpoint.h2;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.function.Models;
import io.cutpoint.internal.model.Output;
import java.sql.SQLException;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/** The functions that score one value. Installed databases know these methods by name. */
public final class Scoring {
  private Scoring() {}

  public static @Nullable Integer index(@Nullable String model, Value x) throws SQLException {
    return (Integer) score(Output.INDEX, model, x);
  }

  public static @Nullable String label(@Nullable String model, Value x) throws SQLException {
    return (String) score(Output.LABEL, model, x);
  }

  public static @Nullable Double woe(@Nullable String model, Value x) throws SQLException {
    return (Double) score(Output.WOE, model, x);
  }

  public static @Nullable Double eventRate(@Nullable String model, Value x) throws SQLException {
    return (Double) score(Output.EVENT_RATE, model, x);
  }

  public static @Nullable Double points(@Nullable String model, Value x) throws SQLException {
    return (Double) score(Output.POINTS, model, x);
  }

  private static @Nullable Object score(Output output, @Nullable String model, Value x)
      throws SQLException {
    try {
      return model == null ? null : output.of(Models.scorer(model, output).binOf(toObject(x)));
    } catch (CutpointException e) {
      throw Border.toSql(e);
    }
  }

  /** The same objects that H2 hands to aggregates. */
  private static @Nullable Object toObject(Value x) {
    return DataType.isCharacterStringType(x.getValueType())
        ? x.getString()
        : ValueToObjectConverter.valueToDefaultObject(x, null, false);
  }
}
