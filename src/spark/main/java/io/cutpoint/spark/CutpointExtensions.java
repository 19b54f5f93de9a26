package io.cutpoint.spark;

import io.cutpoint.internal.engine.spark.Registry;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Adds the SQL functions to a session. Name this class in {@code spark.sql.extensions}. */
public final class CutpointExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    Registry.install(extensions);
    return BoxedUnit.UNIT;
  }
}
