package io.cutpoint.internal.engine.spark;

import java.util.List;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Converts between Java's lists and Scala's sequences. */
final class Seqs {
  private Seqs() {}

  static <T> Seq<T> of(List<T> list) {
    return CollectionConverters.asScala(list).toVector();
  }

  static <T> Seq<T> empty() {
    return of(List.of());
  }

  static <T> List<T> toList(Seq<T> seq) {
    return List.copyOf(CollectionConverters.asJava(seq));
  }
}
