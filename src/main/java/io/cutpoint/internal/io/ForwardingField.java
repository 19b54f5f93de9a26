package io.cutpoint.internal.io;

import io.cutpoint.internal.model.Notation;
import java.util.List;

/**
 * A field that takes its name, its type and its notation from another, and reads in its own way.
 */
public abstract class ForwardingField implements Field {
  protected final Field delegate;

  protected ForwardingField(Field delegate) {
    this.delegate = delegate;
  }

  @Override
  public final String name() {
    return delegate.name();
  }

  @Override
  public final FieldType type() {
    return delegate.type();
  }

  @Override
  public final Notation notation() {
    return delegate.notation();
  }

  @Override
  public final List<Double> missingNumbers() {
    return delegate.missingNumbers();
  }
}
