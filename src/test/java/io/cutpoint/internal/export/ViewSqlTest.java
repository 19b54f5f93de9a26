package io.cutpoint.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.BinOptions;
import io.cutpoint.Model;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.suite.Row;
import io.cutpoint.suite.StoredModel;
import io.cutpoint.testing.Applicants;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Which columns a view has, and the SQL that no test can run. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ViewSqlTest {
  private final JdbcEngine engine = H2Databases.installed();
  private String model;

  @BeforeAll
  void fit() {
    Applicants.generate(1500).into(engine, "applicants", Applicants.COLUMNS);
    engine.store(
        "loans", "SELECT id, income AS score, age, housing, ARRAY[1] AS tags, bad FROM applicants");
    model = engine.fit("bin_fit_table('loans', 'bad')", "").sql();
  }

  @AfterAll
  void close() {
    engine.close();
  }

  @Test
  void failedVariablesAreLeftOutUnlessNamed() {
    assertThat(columns(model, "{}"))
        .containsExactly(
            "id", "score", "age", "housing", "tags", "bad", "score_woe", "age_woe", "housing_woe");
    assertThatThrownBy(() -> columns(model, "{'variables': ['id']}"))
        .hasMessageContaining("identifier");
  }

  @Test
  void optionsChooseVariablesOutputsAndColumns() {
    List<Row> ranked =
        engine.query(
            "SELECT LOWER(variable) || '_woe' AS name, iv FROM bin_summary("
                + model
                + ") WHERE iv > 0 ORDER BY iv DESC");
    String[] best = {ranked.get(0).text("name"), ranked.get(1).text("name")};

    assertThat(columns(model, "{'top_k': 2, 'pass_through': []}")).containsExactlyInAnyOrder(best);
    assertThat(columns(model, "{'min_iv': " + ranked.get(1).number("iv") + ", 'pass_through': []}"))
        .containsExactlyInAnyOrder(best);
    assertThat(
            columns(
                model,
                "{'variables': ['age'], 'inputs': {'age': 'id'}, 'outputs': ['label', 'index'], 'pass_through': ['bad']}"))
        .containsExactly("bad", "id_label", "id_index");
    assertThatThrownBy(() -> columns(model, "{'outputs': ['score']}"))
        .hasMessageContaining("no scorecard");
    assertThatThrownBy(() -> columns(model, "{'outputs': []}"))
        .hasMessageContaining("score nothing");
  }

  @Test
  void aColumnNamedLikeAnOutputIsKeptUnderAnotherName() {
    StoredModel card = engine.fit("bin_scorecard(" + model + ", 'loans', 'bad')", "");

    assertThat(columns(card.sql(), "{'outputs': ['score'], 'pass_through': ['id', 'score']}"))
        .containsExactly("id", "score_input", "score");
    assertThatThrownBy(() -> Model.fromJson(card.json()).viewSql("loans", BinOptions.NONE))
        .hasMessageContaining("pass_through");
  }

  @Test
  void aViewsNameIsNeverRunAsSql() {
    String name = "v AS SELECT 1; DROP TABLE applicants; --";

    engine.execute("SELECT bin_create_view('" + name + "', " + model + ", 'loans')");

    assertThat(engine.query("SELECT * FROM \"" + name + "\" JOIN applicants USING (id)"))
        .hasSize(1500);
  }

  @Test
  void theTextFromH2IsAFlywayMigrationForPostgres(@TempDir Path folder) throws IOException {
    String url = PostgresServer.newDatabase();
    engine.execute(
        "CREATE TABLE notes AS SELECT CASE bad WHEN 1 THEN '${a}\\''; --' ELSE housing END AS note, bad FROM applicants");
    String select =
        engine
            .row(
                "SELECT bin_view_sql(bin_fit_table('notes', 'bad', '{\"method\": \"fixed\", \"user_splits\": [[\"${a}\\\\''; --\"]]}'),"
                    + " 'notes', '{\"dialect\": \"PostgreSQL\", \"outputs\": [\"index\"]}') AS query")
            .text("query");
    Files.writeString(
        folder.resolve("V1__notes.sql"),
        "CREATE TABLE notes (note text, bad int);\nCREATE VIEW scored AS " + select + ";\n");

    Flyway.configure()
        .dataSource(url, null, null)
        .locations("filesystem:" + folder)
        .load()
        .migrate();

    try (JdbcEngine postgres = new JdbcEngine(url)) {
      postgres.execute("INSERT INTO notes VALUES ('${a}\\''; --', 1), ('own', 0)");
      assertThat(postgres.query("SELECT note_index FROM scored ORDER BY bad DESC"))
          .extracting(row -> row.integer("note_index"))
          .containsExactly(1, 2);
    }
  }

  @Test
  void sqlServerComparesBytesAndHidesLineContinuations() {
    Model groups = DialectContract.fitGroups(List.of("it's ", "\\\n"));

    assertThat(
            groups.viewSql(
                "dbo.a]b",
                BinOptions.NONE.with("dialect", "SQL Server").with("outputs", List.of("index"))))
        .contains(
            "CAST(CAST(t.[x] AS NVARCHAR(MAX)) AS VARBINARY(MAX)) IN (CAST(N'it''s ' AS VARBINARY(MAX)))",
            "N'' + NCHAR(92) + N'' + NCHAR(10) + N''",
            "FROM [dbo].[a]]b] AS t");
  }

  @Test
  void namesAreCutBetweenCharactersAndNumberedWhereTheyMeet() {
    ColumnNames names = new ColumnNames(Dialects.POSTGRES);
    String stem = "😀".repeat(14);

    assertThat(names.derive(stem + "😀a", "woe")).isEqualTo(stem + "_woe");
    assertThat(names.derive(stem + "😀b", "woe")).isEqualTo(stem + "_2_woe");
    assertThatThrownBy(() -> Dialects.POSTGRES.relation("v".repeat(64)))
        .hasMessageContaining("63 bytes");
  }

  private List<String> columns(String of, String singleQuoted) {
    String options = singleQuoted.replace('\'', '"');
    String query =
        engine
            .row("SELECT bin_view_sql(" + of + ", 'loans', '" + options + "') AS query")
            .text("query");
    return engine.row(query + " LIMIT 1").columns();
  }
}
