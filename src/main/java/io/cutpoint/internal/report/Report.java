package io.cutpoint.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Validation;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Fills the template {@code report.html}, which escapes every value. As a second defence, the
 * page's content security policy allows no request and no script but its own.
 */
public final class Report {
  private static final int FEW_VARIABLES = 12;

  /** What the template reads. */
  public record Page(
      String title,
      List<Fact> facts,
      List<String> warnings,
      List<Section> sections,
      boolean supervised,
      boolean scorecard,
      boolean filter,
      String style,
      String script,
      String scriptHash) {}

  /** A named figure. */
  public record Fact(String name, String value) {}

  private Report() {}

  public static void write(
      BinModel model, @Nullable Validation tested, String title, Dialect dialect, Writer out)
      throws IOException {
    List<Ranked> ranking = Ranked.of(model);
    double strongest = ranking.stream().mapToDouble(Ranked::iv).max().orElse(0);
    Scorecard card = model.scorecard();
    Map<String, Coefficient> terms = new HashMap<>();
    if (card != null) {
      card.coefficients().forEach(term -> terms.put(term.name(), term));
    }
    List<Section> sections = new ArrayList<>();
    for (Ranked ranked : ranking) {
      sections.add(
          new Section(
              sections.size() + 1,
              ranked,
              strongest,
              dialect,
              terms.get(ranked.variable().name())));
    }
    // Browsers hash a script after turning CRLF into LF, which a Windows checkout may have added.
    String script = resource("report.js").replace("\r\n", "\n");
    Page page =
        new Page(
            title,
            facts(model, card),
            card == null ? List.of() : card.intercept().warnings(),
            sections,
            model.variables().stream().anyMatch(variable -> variable.domain().hasTarget()),
            model.variables().stream().anyMatch(Output.POINTS::isAvailable),
            sections.size() > FEW_VARIABLES,
            resource("report.css"),
            script,
            sha256(script));
    new DefaultMustacheFactory()
        .compile(new StringReader(resource("report.html")), "report")
        .execute(out, page)
        .flush();
  }

  private static List<Fact> facts(BinModel model, @Nullable Scorecard card) {
    List<Fact> facts = new ArrayList<>();
    long fitted = model.variables().stream().filter(variable -> !variable.isFailed()).count();
    int all = model.variables().size();
    facts.add(new Fact("Variables binned", fitted == all ? "" + all : fitted + " of " + all));
    model.variables().stream()
        .filter(variable -> !variable.isFailed())
        .findFirst()
        .ifPresent(
            variable -> {
              Tally total = variable.total();
              facts.add(new Fact("Rows", Figures.count(total.total())));
              if (total.labelled() > 0) {
                Object event = variable.domain().target().event();
                String events = event == null ? "Events" : "Events (" + event + ")";
                facts.add(new Fact(events, Figures.count(total.events())));
                facts.add(
                    new Fact("Event rate", Figures.percent(total.events() / total.labelled())));
              }
            });
    if (card != null) {
      facts.add(
          new Fact(
              "Scores",
              Figures.points(score(card, Math::min))
                  + " to "
                  + Figures.points(score(card, Math::max))));
      if (card.basePoints() != 0) {
        facts.add(new Fact("Base points", Figures.points(card.basePoints())));
      }
      facts.add(new Fact("Intercept", Figures.fixed(card.intercept().value(), 3)));
    }
    return facts;
  }

  /** The score of a row that has the lowest, or the highest, points in every variable. */
  private static double score(Scorecard card, DoubleBinaryOperator extreme) {
    double score = card.basePoints();
    for (Variable variable : card.variables()) {
      score += Section.points(variable).reduce(extreme).orElse(0);
    }
    return score;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
