package io.cutpoint.internal.cli;

import io.cutpoint.Dataset;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import io.cutpoint.internal.validation.RecountJob;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Adjusts a model's bins by hand, and keeps the edits in it.",
      "With the data it opens an editor in the browser, unless --apply gives the edits.",
      "If its fit held rows out, give the same --holdout."
    },
    customSynopsis = {
      "cutpoint edit MODEL [FILE] [--apply EDITS] [OPTIONS]",
      "       cutpoint edit MODEL --url JDBC_URL --table NAME [--apply EDITS] [OPTIONS]"
    },
    footer = {
      "  cutpoint edit model.json examples/loans.csv",
      "  cutpoint edit model.json examples/loans.csv --apply edits.json --out edited.json"
    })
final class EditCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  private @Nullable Path file;

  @Option(
      names = "--apply",
      paramLabel = "EDITS",
      description = "A file with a JSON list of edits, or - for standard input.")
  private @Nullable Path editsFile;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The outcome, unless it is the only column that the model does not know.")
  private @Nullable String target;

  @Mixin private TestFlags testing = new TestFlags();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Save the edited model here; it may be MODEL. Without it, the page saves beside MODEL as NAME.edited.json.")
  private @Nullable Path out;

  @Mixin private RecountFlags counting = new RecountFlags();

  @Mixin private SourceFlags source = new SourceFlags();

  @ArgGroup(validate = false, heading = "%nThe page:%n", order = 1)
  private EditorFlags page = new EditorFlags();

  EditCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (editsFile != null && (page.isGiven() || testing.namesOtherRows())) {
      throw new Misuse("--apply opens no page, so leave out the page's flags");
    }
    testing.check(true);
    try (SourceFlags opened = source) {
      if (editsFile == null) {
        openPage();
      } else {
        apply(editsFile, opened.isGiven(file));
      }
    }
    return 0;
  }

  private void apply(Path list, boolean hasRows) throws IOException, SQLException {
    OutputFile.requireDifferent(out, file);
    OutputFile.requireDifferent(out, list);
    Model model = ModelFile.read(modelFile, console);
    String edits = console.read(list);
    try (OutputFile output = OutputFile.open(out, console)) {
      if (hasRows) {
        source.check(file);
      }
      Model edited =
          hasRows
              ? testing
                  .development(source.open(file, console))
                  .edit(model, edits, targetOf(Internals.of(model)), counting.options())
              : model.edit(edits);
      output.writer().write(edited.toJson() + "\n");
      output.commit();
      ModelNotes.ofOtherRows(Internals.of(model), Internals.of(edited), console);
      ModelNotes.ofEdits(Internals.of(edited), console);
    }
  }

  private void openPage() throws IOException, SQLException {
    if (!source.isGiven(file)) {
      throw new Misuse("give the data to edit in the browser, or the edits with --apply");
    }
    source.check(file);
    page.check();
    BinModel model = Internals.of(ModelFile.read(modelFile, console)).withSomeBins();
    if (model.considered().stream()
        .anyMatch(
            variable ->
                variable.isPair() || variable.domain().target().type() != TargetType.BINARY)) {
      throw new Misuse(
          "the page shows neither pairs nor a target_type other than binary; give the edits with --apply");
    }
    EditorFiles files =
        EditorFiles.of(modelFile, out, page.editsOut, Arrays.asList(file, testing.file), console);
    String outcome = targetOf(model);
    if (outcome == null) {
      throw new Misuse("the page shows event rates, so it needs --target COLUMN");
    }
    Dataset all = source.open(file, console);
    new EditorRun(
            source.name(file) + ", target " + outcome,
            testing.development(all),
            testing.test(all, source, console),
            outcome,
            counting.options(),
            files,
            console)
        .serve(model, page);
  }

  /** A model of a whole table knows every column but its target and weight. */
  private @Nullable String targetOf(BinModel model) throws SQLException {
    if (target != null
        || model.considered().stream().noneMatch(variable -> variable.domain().hasTarget())) {
      return target;
    }
    List<String> columns = new ArrayList<>(source.columns(file, console));
    Options options = Options.parse(counting.options().toJson(), Stage.RECOUNT);
    Selection selection = new Selection(model, options);
    Stream.concat(
            model.considered().stream()
                .flatMap(variable -> variable.inputs().stream())
                .map(selection::columnOf),
            Stream.of(
                    RecountJob.weightOf(model),
                    options.textOrNull(io.cutpoint.internal.options.Option.WEIGHT))
                .filter(Objects::nonNull))
        .forEach(known -> Spelling.match(known, columns).ifPresent(columns::remove));
    if (columns.size() != 1) {
      throw new Misuse("the model was fitted with a target; name its column with --target");
    }
    console.note(
        "the target is "
            + Errors.quote(columns.get(0))
            + ", the only column that the model does not know");
    return columns.get(0);
  }
}
