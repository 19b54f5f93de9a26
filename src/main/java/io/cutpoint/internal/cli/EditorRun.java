package io.cutpoint.internal.cli;

import com.google.gson.JsonObject;
import io.cutpoint.BinOptions;
import io.cutpoint.CutpointException;
import io.cutpoint.Dataset;
import io.cutpoint.Internals;
import io.cutpoint.internal.editor.EditSession;
import io.cutpoint.internal.editor.EditorServer;
import io.cutpoint.internal.editor.SketchAllJob;
import io.cutpoint.internal.editor.Workspace;
import io.cutpoint.internal.engine.file.Reading;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.validation.Sample;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs the editor's page over a command's rows and files.
 *
 * @param testRows null if there are none
 */
record EditorRun(
    String subject,
    Dataset rows,
    @Nullable Dataset testRows,
    String target,
    BinOptions options,
    EditorFiles files,
    Console console)
    implements Workspace {
  /** Returns when the page quits. */
  void serve(BinModel model, EditorFlags flags) throws IOException {
    Reading reading =
        Reading.forModel(model, target, Options.parse(options.toJson(), Stage.RECOUNT));
    SketchAllJob sketched =
        Internals.run(
            rows,
            "sketching",
            reading,
            (columns, given) -> new SketchAllJob(columns, model, target, given));
    EditSession session = new EditSession(this, sketched);
    Thread onSignal = new Thread(() -> stop(session));
    Runtime.getRuntime().addShutdownHook(onSignal);
    try (EditorServer server = new EditorServer(session, flags.port)) {
      console.note("Save writes " + files + "; stop with Quit on the page, or with Ctrl+C here");
      console.out().append(server.address()).append('\n').flush();
      if (!flags.noOpen) {
        openBrowser(server.address());
      }
      server.awaitQuit();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    }
    stop(session);
  }

  private void stop(EditSession session) {
    synchronized (files) {
      if (session.isUnsaved()) {
        console.note("the latest edits were not saved");
      }
    }
  }

  /** The desktop's own opener, since {@code java.awt.Desktop} is missing from headless JDKs. */
  private void openBrowser(String address) {
    String system = System.getProperty("os.name", "");
    List<String> opener =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(opener)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      console.note("no browser could be started; open that address in one");
    }
  }

  @Override
  public BinModel apply(BinModel model, List<JsonObject> edits) {
    return explained(
        () ->
            Internals.of(
                rows.edit(
                    Internals.model(model),
                    Json.list(edits, edit -> edit).toString(),
                    target,
                    options)));
  }

  @Override
  public boolean hasTestRows() {
    return testRows != null;
  }

  @Override
  public Sample test(BinModel model) {
    return explained(
        () ->
            Internals.of(
                    Objects.requireNonNull(testRows)
                        .validate(Internals.model(model), target, options))
                .all());
  }

  @Override
  public String save(BinModel model, List<JsonObject> edits) {
    return explained(
        () -> {
          files.save(model, edits, console);
          return files.toString();
        });
  }

  /** Gives the page the sentence that the terminal would get. */
  private <T> T explained(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new CutpointException(
          e instanceof CutpointException ours
              ? ours.reason()
              : CutpointException.Reason.ENVIRONMENT,
          console.masked(Failures.describe(e)),
          e);
    } finally {
      console.clearProgress();
    }
  }
}
