package io.cutpoint.internal.export;

import io.cutpoint.internal.additive.Link;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.model.AdditiveModel;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Total;
import io.cutpoint.internal.scoring.Reasons;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scorecard's score, probability and reasons. Each is one expression over the row, so a database
 * computes only those that a query selects, and still pushes filters down to the table.
 */
final class TotalsSql {
  private final Dialect dialect;
  private final Scorecard card;
  private final List<CaseSql> cases;

  /**
   * @param cases one for each of the scorecard's variables, in their order
   */
  TotalsSql(Dialect dialect, Scorecard card, List<CaseSql> cases) {
    this.dialect = dialect;
    this.card = card;
    this.cases = List.copyOf(cases);
  }

  String score() {
    return sum(card.score(), card.basePoints() != 0);
  }

  String probability() {
    AdditiveModel model = card.additive();
    String linear = sum(model.linear(), true);
    String held = model.reachesLimit() ? dialect.clamp(linear, Link.LIMIT) : linear;
    return switch (model.family().link()) {
      case LOGIT -> "1 / (1 + EXP(-(" + held + ")))";
    };
  }

  private String sum(Total total, boolean withConstant) {
    return Stream.concat(
            Stream.of(dialect.number(total.constant())).filter(constant -> withConstant),
            IntStream.range(0, cases.size())
                .mapToObj(i -> cases.get(i).write(bin -> dialect.number(total.amount(i, bin)))))
        .collect(Collectors.joining(" + "));
  }

  /** The name of the variable with the n-th greatest {@link Reasons#key}, counted from 1. */
  String reason(int rank) {
    Reasons reasons = new Reasons(card);
    List<String> keys = new ArrayList<>();
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < cases.size(); i++) {
      int position = i;
      keys.add(cases.get(i).write(bin -> Long.toString(reasons.key(position, bin))));
      names.append("\n  WHEN ").append(i + 1).append(" THEN ");
      names.append(dialect.text(cases.get(i).variable().name()));
    }
    return "CASE "
        + dialect.remainder(dialect.nthGreatest(keys, rank), reasons.radix())
        + names
        + "\nEND";
  }
}
