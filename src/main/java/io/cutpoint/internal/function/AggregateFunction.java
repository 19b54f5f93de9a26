package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.OPTIONS;
import static io.cutpoint.internal.function.Parameter.X;

import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Named;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates. Their values, and the sketches of {@code bin_merge}, are columns; the other
 * arguments must not vary within a group. They stand apart from the rest of the {@link Catalogue},
 * so that a parallel worker's fresh JVM loads no more than these.
 */
public enum AggregateFunction implements SqlFunction, Named {
  SKETCH(Call.Kind.SKETCH, X, value("y").orAbsent(), value("w").orAbsent(), OPTIONS),
  MERGE(Call.Kind.MERGE, Parameter.SKETCH),
  OPTIMAL(Call.Kind.FIT, X, value("y"), value("w").orAbsent(), OPTIONS),
  BUCKET(Call.Kind.FIT, X, Parameter.number("bins")),
  QUANTILE(Call.Kind.FIT, X, Parameter.number("bins")),
  WINSOR(Call.Kind.FIT, X, Parameter.number("bins"), Parameter.number("rate")),
  COUNT(Call.Kind.COUNT, Parameter.MODEL, X, value("y").orAbsent(), value("w").orAbsent()),
  /** Its last parameter repeats. */
  PASS(Call.Kind.PASS, Parameter.text("plan"), value("y"), value("w"), X);

  private final Call.Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // A record of an immutable list.
  private final Signature signature;

  AggregateFunction(Call.Kind kind, Parameter... parameters) {
    this.kind = kind;
    this.signature = new Signature("bin_" + label(), parameters);
  }

  private static Parameter value(String name) {
    return Parameter.of(name, SqlType.VALUE).orNull();
  }

  public Call.Kind kind() {
    return kind;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  /** The parameters that so many arguments stand for. Options may follow any of the columns. */
  public List<Parameter> parametersOf(int count, boolean endsWithText) {
    List<Parameter> all = signature.parameters();
    if (count < signature.required() || (count > all.size() && this != PASS)) {
      throw signature.wrongCount();
    }
    List<Parameter> used = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      used.add(all.get(Math.min(i, all.size() - 1)));
    }
    if (endsWithText && count > signature.required() && all.contains(OPTIONS)) {
      used.set(count - 1, OPTIONS);
    }
    return used;
  }

  /**
   * Null if the result is NULL whatever the rows hold.
   *
   * @param constants the arguments that are not columns, as text or numbers
   */
  public @Nullable Call call(List<@Nullable Object> constants) {
    Object first = constants.isEmpty() ? null : constants.get(0);
    return switch (this) {
      case SKETCH, MERGE, OPTIMAL -> new Call(kind, first == null ? "" : first.toString());
      case BUCKET, QUANTILE -> unsupervised(first, "");
      case WINSOR -> unsupervised(first, ",\"winsor_rate\":" + constant("rate", constants.get(1)));
      case COUNT, PASS -> first == null ? null : new Call(kind, first.toString());
    };
  }

  private Call unsupervised(@Nullable Object bins, String more) {
    String fields = "\"method\":\"" + label() + "\",\"bins\":" + constant("bins", bins) + more;
    return new Call(kind, "{\"dtype\":\"numerical\"," + fields + "}");
  }

  private static String constant(String name, @Nullable Object value) {
    if (value != null && !(value instanceof Number)) {
      throw Errors.invalid(
          "bins and rate must be numbers; for options, use bin_fit(bin_sketch(x), options)");
    }
    if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      throw Errors.invalid("the argument " + name + " is NULL or not finite; give a number");
    }
    return Decimals.text(number.doubleValue());
  }
}
