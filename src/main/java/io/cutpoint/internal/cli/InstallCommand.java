package io.cutpoint.internal.cli;

import io.cutpoint.internal.engine.jdbc.Installer;
import java.io.IOException;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Installs or upgrades the SQL functions in an H2 or PostgreSQL database.",
      "A PostgreSQL server needs the extension's files first: see docs/postgresql.md."
    },
    customSynopsis = "cutpoint install --url JDBC_URL [--user NAME]",
    footer = "  cutpoint install --url jdbc:postgresql://localhost/risk --user postgres")
final class InstallCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--url",
      required = true,
      paramLabel = "JDBC_URL",
      description = Database.URL_HELP)
  private String url = "";

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  InstallCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    DataSource database = Database.of(url, user, console).dataSource();
    int applied = Installer.install(database);
    console
        .out()
        .write(
            applied == 0
                ? "Cutpoint is up to date.\n"
                : "Cutpoint is installed (migrations applied: " + applied + ").\n");
    return 0;
  }
}
