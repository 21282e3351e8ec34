package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A back end that loads on a daemon thread. Its first user waits, and passes on the notices. */
public final class LoadingBlas implements Blas {
  private final List<String> pending = new ArrayList<>();
  private final Consumer<String> notices;
  private final CompletableFuture<Blas> loading;
  private volatile @Nullable Blas ready;

  public LoadingBlas(Function<Consumer<String>, Blas> loader, Consumer<String> notices) {
    this.notices = notices;
    loading = CompletableFuture.supplyAsync(() -> loader.apply(pending::add), LoadingBlas::start);
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    loaded().multiply(alpha, a, opA, b, opB, beta, c);
  }

  @Override
  public void multiplySymmetric(Matrix lower, Matrix b, Matrix c) {
    loaded().multiplySymmetric(lower, b, c);
  }

  @Override
  public void addSquare(double alpha, Matrix a, Op op, double beta, Matrix lower) {
    loaded().addSquare(alpha, a, op, beta, lower);
  }

  @Override
  public void addSymmetrised(double alpha, Matrix a, Matrix b, double beta, Matrix lower) {
    loaded().addSymmetrised(alpha, a, b, beta, lower);
  }

  @Override
  public void multiplyTriangular(Side side, Matrix lower, Op op, Matrix b) {
    loaded().multiplyTriangular(side, lower, op, b);
  }

  @Override
  public void solveTriangular(Side side, Matrix lower, Op op, Matrix b) {
    loaded().solveTriangular(side, lower, op, b);
  }

  @Override
  public boolean cholesky(Matrix lower) {
    return loaded().cholesky(lower);
  }

  @Override
  public double[] decompose(Matrix lower) {
    return loaded().decompose(lower);
  }

  @Override
  public double[] eigenvalues(Matrix lower) {
    return loaded().eigenvalues(lower);
  }

  @Override
  public Reduced reduce(Matrix lower) {
    return loaded().reduce(lower);
  }

  private static void start(Runnable task) {
    var thread = new Thread(task, "thincone-blas-loader");
    thread.setDaemon(true);
    thread.start();
  }

  private Blas loaded() {
    Blas blas = ready;
    return blas != null ? blas : await();
  }

  private synchronized Blas await() {
    try {
      Blas blas = loading.join();
      while (!pending.isEmpty()) {
        notices.accept(pending.remove(0));
      }
      ready = blas;
      return blas;
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
