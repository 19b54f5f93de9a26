package io.cutpoint.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.RecountJob;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fills the template {@code report.html}, which escapes every value. As a second defence, the
 * page's content security policy allows no request and no script but its own.
 *
 * <p>Each section is a class and a template, joined by a component of {@link Page} and a line of
 * {@code report.html}. A section that is null is left out.
 */
public final class Report {
  /** What the template reads. */
  record Page(
      String kind,
      String title,
      List<Fact> facts,
      Concerns concerns,
      @Nullable PerformanceSection performance,
      @Nullable CutoffSection cutoffs,
      @Nullable SegmentSection segments,
      @Nullable PointsSection points,
      @Nullable RankingSection ranking,
      List<VariableSection> variables,
      @Nullable LeftOutSection leftOut,
      @Nullable EditsSection edits,
      boolean supervised,
      boolean tested,
      String fingerprint,
      String style,
      String script,
      String scriptHash) {}

  private Report() {}

  public static void write(
      BinModel model, @Nullable ValidationResult tested, String title, Dialect dialect, Writer out)
      throws IOException {
    Subject subject = Subject.of(model, tested);
    // Browsers hash a script after turning CRLF into LF, which a Windows checkout may have added.
    String script = resource("report.js").replace("\r\n", "\n");
    Page page =
        new Page(
            model.scorecard() == null ? "Binning report" : "Scorecard report",
            title,
            facts(subject),
            new Concerns(subject),
            PerformanceSection.of(subject),
            CutoffSection.of(subject),
            SegmentSection.of(subject),
            PointsSection.of(subject),
            RankingSection.of(subject),
            subject.entries().stream().map(entry -> new VariableSection(entry, dialect)).toList(),
            LeftOutSection.of(subject),
            EditsSection.of(subject),
            subject.entries().stream().anyMatch(Entry::hasEvents),
            tested != null,
            HexFormat.of().formatHex(sha256(ModelWriter.write(model) + "\n")),
            resource("report.css"),
            script,
            Base64.getEncoder().encodeToString(sha256(script)));
    // The library would hide why a write failed.
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory(name -> new StringReader(resource(name)))
        .compile("report.html")
        .execute(html, page);
    out.append(html.getBuffer()).flush();
  }

  private static List<Fact> facts(Subject subject) {
    List<Fact> facts = new ArrayList<>();
    int used = subject.entries().size();
    int all = used + subject.leftOut().size();
    facts.add(new Fact("Variables", used == all ? "" + all : used + " of " + all));
    Variable first =
        subject.model().considered().stream()
            .filter(each -> !each.isFailed() && each.isCounted())
            .findFirst()
            .orElse(null);
    if (first != null) {
      Tally total = Tally.sum(first.counts().unweighted());
      Event event = RecountJob.eventOf(subject.model(), Options.NONE);
      facts.add(new Fact("Development rows", Figures.count(total.total())));
      facts.add(
          new Fact(event == null ? "Events" : "Events (" + event + ")", Figures.events(total)));
      facts.add(new Fact("Mean", Figures.mean(total, total)));
      facts.add(new Fact("Event rate", Figures.eventRate(total)));
    }
    if (subject.test() != null) {
      facts.add(new Fact("Test rows", Figures.count(subject.test().total().total())));
    }
    return facts;
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
