package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.TestInstance;

/**
 * The base of every part of the SQL suite. The tests of one class share an engine, so each creates
 * the tables that it reads.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public interface EngineTest {
  Engine db();

  /** Options as an SQL literal, from a JSON object's members with single quotes for double. */
  default String optionsOf(String members) {
    return "'{" + members.replace('\'', '"') + "}'";
  }

  default AbstractThrowableAssert<?, ? extends Throwable> assertFails(String sql) {
    return assertThatThrownBy(() -> db().query(sql)).as(sql).isInstanceOf(SqlFailure.class);
  }
}
