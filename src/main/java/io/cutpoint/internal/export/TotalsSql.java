package io.cutpoint.internal.export;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Reasons;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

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
    StringJoiner sum = new StringJoiner(" + ");
    if (card.basePoints() != 0) {
      sum.add(dialect.number(card.basePoints()));
    }
    cases.forEach(variable -> sum.add(variable.write(Output.POINTS)));
    return sum.toString();
  }

  String probability() {
    StringJoiner logOdds = new StringJoiner(" + ").add(dialect.number(card.intercept().value()));
    for (int i = 0; i < cases.size(); i++) {
      int position = i;
      logOdds.add(cases.get(i).write(bin -> dialect.number(card.logOdds(position, bin))));
    }
    String held =
        card.reachesOddsLimit()
            ? dialect.clamp(logOdds.toString(), Scorecard.LARGEST_LOG_ODDS)
            : logOdds.toString();
    return "1 / (1 + EXP(-(" + held + ")))";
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
