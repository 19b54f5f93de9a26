package io.cutpoint.h2;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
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

  public static @Nullable Double mean(@Nullable String model, Value x) throws SQLException {
    return (Double) score(Output.MEAN, model, x);
  }

  public static @Nullable Double classRate(@Nullable String model, Value x, Value name)
      throws SQLException {
    return (Double) score(Output.CLASS_RATE, model, x, name.getString());
  }

  public static @Nullable Double classWoe(@Nullable String model, Value x, Value name)
      throws SQLException {
    return (Double) score(Output.CLASS_WOE, model, x, name.getString());
  }

  public static @Nullable Integer pairIndex(@Nullable String model, Value x1, Value x2)
      throws SQLException {
    return (Integer) scorePair(Output.INDEX, model, x1, x2);
  }

  public static @Nullable Double pairWoe(@Nullable String model, Value x1, Value x2)
      throws SQLException {
    return (Double) scorePair(Output.WOE, model, x1, x2);
  }

  public static @Nullable Double pairMean(@Nullable String model, Value x1, Value x2)
      throws SQLException {
    return (Double) scorePair(Output.MEAN, model, x1, x2);
  }

  private static @Nullable Object scorePair(
      Output output, @Nullable String model, Value x1, Value x2) throws SQLException {
    try {
      return model == null
          ? null
          : output.of(
              new SqlFunction.Scoring(output, true)
                  .scorer(model)
                  .binOf(toObject(x1), toObject(x2)));
    } catch (CutpointException e) {
      throw Border.toSql(e);
    }
  }

  private static @Nullable Object score(Output output, @Nullable String model, Value x)
      throws SQLException {
    return score(output, model, x, "");
  }

  private static @Nullable Object score(
      Output output, @Nullable String model, Value x, @Nullable String ofClass)
      throws SQLException {
    if (model == null || ofClass == null) {
      return null;
    }
    try {
      Scorer scorer = new SqlFunction.Scoring(output, false).scorer(model);
      return Lookup.of(output, scorer.variable(), ofClass).of(scorer.binOf(toObject(x)));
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
