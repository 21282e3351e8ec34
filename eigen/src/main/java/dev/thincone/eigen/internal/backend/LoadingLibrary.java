package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.Library;
import dev.thincone.eigen.internal.blas.Routines;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A library that loads on a daemon thread. Its first user waits, and passes on the notices. */
public final class LoadingLibrary implements Library {
  private final List<String> pending = new ArrayList<>();
  private final Consumer<String> notices;
  private final CompletableFuture<Library> loading;
  private volatile @Nullable Library ready;

  public LoadingLibrary(Function<Consumer<String>, Library> loader, Consumer<String> notices) {
    this.notices = notices;
    loading =
        CompletableFuture.supplyAsync(() -> loader.apply(pending::add), LoadingLibrary::start);
  }

  @Override
  public Routines routines() {
    return loaded().routines();
  }

  @Override
  public void limitThreads() {
    loaded().limitThreads();
  }

  private static void start(Runnable task) {
    var thread = new Thread(task, "thincone-blas-loader");
    thread.setDaemon(true);
    thread.start();
  }

  private Library loaded() {
    Library library = ready;
    return library != null ? library : await();
  }

  private synchronized Library await() {
    try {
      Library library = loading.join();
      while (!pending.isEmpty()) {
        notices.accept(pending.remove(0));
      }
      ready = library;
      return library;
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
