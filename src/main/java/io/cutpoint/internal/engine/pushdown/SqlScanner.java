package io.cutpoint.internal.engine.pushdown;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.scan.Scan;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Scans with read-only aggregate SQL, so that only groups leave the database. */
public final class SqlScanner implements JobRunner.Scanner<SQLException> {
  /** What one statement may hold: groupings, the groups that they expect, and characters. */
  private static final int MOST_GROUPINGS = 32;

  private static final int MOST_GROUPS = 200_000;
  private static final int LONGEST_STATEMENT = 100_000;

  /** Runs queries. */
  public interface Runner {
    /**
     * Gives the reader each row of the result.
     *
     * @param isLong whether the result may be too long to hold at once
     * @param columns of the relation that the query is about
     */
    void query(String sql, boolean isLong, List<String> columns, RowReader each)
        throws SQLException;
  }

  /** Reads the current row of a result. */
  public interface RowReader {
    void read(ResultSet result) throws SQLException;
  }

  private final SqlRelation relation;
  private final Runner runner;
  private final JobRunner.Scanner<SQLException> streaming;
  private final ConsistencyCheck consistency = new ConsistencyCheck();
  private final Questions questions;

  /** By name, of the columns that were checked. */
  private final Map<String, Boolean> isMistyped = new HashMap<>();

  /** Whether a statement of this scan has counted every row. */
  private boolean hasCounted;

  /**
   * A scanner for one job.
   *
   * @param streaming takes the passes whose values only Java can read
   */
  public SqlScanner(
      SqlRelation relation, Runner runner, JobRunner.Scanner<SQLException> streaming) {
    this.relation = relation;
    this.runner = runner;
    this.streaming = streaming;
    this.questions = new Questions(relation, consistency, question -> askAll(List.of(question)));
  }

  @Override
  public void scan(List<JobRunner.Pass> passes) throws SQLException {
    checkTypes(passes);
    List<JobRunner.Pass> streamed = new ArrayList<>();
    List<Question> asked = new ArrayList<>();
    for (JobRunner.Pass pass : passes) {
      if (questions.canAsk(pass)
          && pass.inputs().stream().noneMatch(name -> isMistyped.getOrDefault(name, false))) {
        asked.addAll(begin(pass));
      } else {
        streamed.add(pass);
      }
    }
    hasCounted = false;
    askAll(asked);
    if (!hasCounted) {
      Grouping all = new Grouping(OutcomeSql.none(new DoubleSql(relation.dialect())), List.of());
      askAll(List.of(new Question(all.expecting(1, 1), rows -> {})));
    }
    if (!streamed.isEmpty()) {
      streaming.scan(streamed);
    }
  }

  private List<Question> begin(JobRunner.Pass pass) throws SQLException {
    Scan scan = pass.task().request().start();
    List<Question> own = questions.filling(scan, pass);
    AtomicInteger open = new AtomicInteger(own.size());
    Runnable whenAnswered =
        () -> {
          if (open.decrementAndGet() == 0) {
            pass.completeWith(scan);
          }
        };
    return own.stream().map(question -> question.andThen(whenAnswered)).toList();
  }

  private void askAll(List<Question> first) throws SQLException {
    for (Deque<Question> open = new ArrayDeque<>(first); !open.isEmpty(); ) {
      open.addAll(ask(takeSharing(open)));
    }
  }

  /** Removes the first question, and as many of its shape as one statement should hold. */
  private List<Question> takeSharing(Deque<Question> open) {
    List<Question> taken = new ArrayList<>(List.of(open.remove()));
    Grouping first = taken.get(0).grouping();
    long groups = first.expected;
    int length = lengthOf(first);
    for (Iterator<Question> others = open.iterator();
        others.hasNext() && first.expected > 0 && taken.size() < MOST_GROUPINGS; ) {
      Question other = others.next();
      if (other.grouping().shape().equals(first.shape())) {
        groups += other.grouping().expected;
        length += lengthOf(other.grouping());
        if (groups > MOST_GROUPS || length > LONGEST_STATEMENT) {
          break;
        }
        taken.add(other);
        others.remove();
      }
    }
    return taken;
  }

  private int lengthOf(Grouping grouping) {
    return GroupingSql.of(relation, List.of(grouping), 0).length();
  }

  /** Runs one statement, and returns the questions that follow from its answers. */
  private List<Question> ask(List<Question> shared) throws SQLException {
    List<Grouping> groupings = shared.stream().map(Question::grouping).toList();
    long limit =
        groupings.stream().mapToLong(each -> 2 * each.expected).sum()
            + groupings.stream().mapToLong(each -> each.most).max().orElseThrow();
    GroupReader reader = new GroupReader(shared);
    runner.query(
        GroupingSql.of(relation, groupings, limit),
        limit == 0 || groupings.get(0).expected > MOST_GROUPS,
        groupings.stream()
            .flatMap(each -> each.columns.stream())
            .map(SqlColumn::name)
            .distinct()
            .toList(),
        reader::read);
    boolean isWhole = reader.finish() < limit || limit == 0;
    List<Question> next = new ArrayList<>();
    for (int i = 0; i < shared.size(); i++) {
      if (isWhole && groupings.get(i).countsEveryRow()) {
        consistency.requireRows(reader.rows(i));
        hasCounted = true;
      }
      Stream.ofNullable(shared.get(i).sequel().after(isWhole)).forEach(next::add);
    }
    return next;
  }

  /** Finds the columns that hold other values than their type says, as SQLite's may. */
  private void checkTypes(List<JobRunner.Pass> passes) throws SQLException {
    Map<String, String> tests = new LinkedHashMap<>();
    passes.stream()
        .flatMap(pass -> pass.inputs().stream())
        .filter(name -> !isMistyped.containsKey(name))
        .map(relation::column)
        .forEach(
            column ->
                tests.computeIfAbsent(
                    column.name(),
                    name -> relation.dialect().isMistyped(column.quoted(), column.type())));
    List<String> names = List.copyOf(tests.keySet());
    if (!names.isEmpty()) {
      runner.query(
          tests.values().stream()
              .map(test -> "MAX(CASE WHEN " + test + " THEN 1 ELSE 0 END)")
              .collect(joining(",\n  ", "SELECT ", "\nFROM " + relation.from())),
          false,
          names,
          result -> {
            for (int i = 0; i < names.size(); i++) {
              isMistyped.put(names.get(i), result.getInt(i + 1) == 1);
            }
          });
    }
  }
}
