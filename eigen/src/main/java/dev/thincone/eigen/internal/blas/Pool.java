package dev.thincone.eigen.internal.blas;

import java.util.ArrayDeque;
import java.util.function.Supplier;

/** Workspaces lent to one caller at a time. It holds as many as were ever in use at once. */
public final class Pool<T> {
  private final ArrayDeque<T> idle = new ArrayDeque<>();
  private final Supplier<T> factory;

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  public synchronized T take() {
    return idle.isEmpty() ? factory.get() : idle.pop();
  }

  public synchronized void give(T workspace) {
    idle.push(workspace);
  }
}
