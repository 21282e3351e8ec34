package dev.thincone.datasets.internal.phase;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Workspaces that concurrent calls borrow, so that no more are made than are in use at once. */
final class Workspaces<T> {
  private final Supplier<T> factory;
  private final Deque<T> idle = new ArrayDeque<>();

  Workspaces(Supplier<T> factory) {
    this.factory = factory;
  }

  synchronized T borrow() {
    return idle.isEmpty() ? factory.get() : idle.pop();
  }

  synchronized void giveBack(T workspace) {
    idle.push(workspace);
  }
}
