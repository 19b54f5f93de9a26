package io.cutpoint.internal.engine.spark;

import java.util.List;
import scala.Product;

/** What Spark expects of a node in its trees, and a case class would get from Scala. */
interface TreeProduct extends Product {
  /** The arguments of the constructor, in their order. */
  List<Object> fields();

  @Override
  default int productArity() {
    return fields().size();
  }

  @Override
  default Object productElement(int position) {
    return fields().get(position);
  }

  @Override
  default boolean canEqual(Object other) {
    return getClass().isInstance(other);
  }
}
