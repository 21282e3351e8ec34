package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.Library;
import dev.thincone.eigen.internal.blas.Routines;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A library that is loaded, and given its threads, at the first operation that needs it. */
final class OnDemandLibrary implements Library {
  private final double leastWork;
  private final Supplier<Library> loader;
  private @Nullable Library loaded;

  /** Operations of fewer than {@code leastWork} multiply-adds do without it if they can. */
  OnDemandLibrary(double leastWork, Supplier<Library> loader) {
    this.leastWork = leastWork;
    this.loader = loader;
  }

  @Override
  public boolean isWorthLoading(double multiplyAdds) {
    return multiplyAdds >= leastWork;
  }

  @Override
  public synchronized Routines routines() {
    if (loaded == null) {
      loaded = loader.get();
      loaded.limitThreads();
    }
    return loaded.routines();
  }

  @Override
  public void limitThreads() {}
}
