package dev.thincone.eigen.internal.backend;

import dev.thincone.core.Backend;
import dev.thincone.eigen.internal.blas.Library;
import dev.thincone.eigen.internal.blas.Routines;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/** Chooses and loads back ends. */
public final class Backends {
  private static final String SLOW =
      "dense linear algebra runs in pure Java, which is slow on large matrices";

  /** The multiply-adds that the reference routines in Java do in about half a second. */
  private static final double JAVA_CALL = 1e9;

  /** The multiply-adds that Java does in about a third of the 0.3 s that loading OpenBLAS takes. */
  private static final double WORTH_LOADING = 4e8;

  private Backends() {}

  /** The system property {@code thincone.backend} says what {@code AUTO} means, if it is set. */
  private static Backend resolved(Backend asked) {
    String name = System.getProperty("thincone.backend", "");
    return asked != Backend.AUTO || name.isEmpty()
        ? asked
        : Backend.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /**
   * Drops the notices if {@code thincone.backend} made the choice, which then holds for all solves.
   */
  private static Consumer<String> unlessPreset(Backend asked, Consumer<String> notices) {
    return resolved(asked) == asked ? notices : notice -> {};
  }

  /** A back end whose library is loaded only for large operations, unless it is named. */
  public static Library onDemand(Backend asked, int threads, Consumer<String> notices) {
    return switch (resolved(asked)) {
      case AUTO -> new OnDemandLibrary(WORTH_LOADING, () -> library(asked, threads, notices));
      case NETLIB, ND4J -> {
        Library named = library(asked, threads, notices);
        named.limitThreads();
        yield named;
      }
      case JAVA -> {
        unlessPreset(asked, notices).accept(SLOW);
        // The solver's own kernels are faster than the reference routines at every size.
        yield new OnDemandLibrary(Double.POSITIVE_INFINITY, () -> open(Backend.JAVA, threads));
      }
    };
  }

  /** Loads a back end at once. */
  public static Library library(Backend backend, int threads, Consumer<String> notices) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return select(
        resolved(backend), chosen -> open(chosen, threads), unlessPreset(backend, notices));
  }

  /** Applies the factory to the back end, or for {@code AUTO} to the first one that loads. */
  static <T> T select(Backend backend, Function<Backend, T> factory, Consumer<String> notices) {
    if (backend == Backend.NETLIB || backend == Backend.ND4J) {
      return load(backend, factory);
    }
    var notice = new StringBuilder(SLOW);
    if (backend == Backend.AUTO) {
      for (Backend candidate : List.of(Backend.NETLIB, Backend.ND4J)) {
        try {
          return load(candidate, factory);
        } catch (IllegalArgumentException e) {
          notice.append("; ").append(e.getMessage());
        }
      }
    }
    notices.accept(notice.toString());
    return factory.apply(Backend.JAVA);
  }

  private static <T> T load(Backend backend, Function<Backend, T> factory) {
    try {
      return factory.apply(backend);
    } catch (LinkageError | RuntimeException e) {
      throw new IllegalArgumentException(
          "the " + backend.label() + " back end cannot be loaded: " + e, e);
    }
  }

  private static Library open(Backend backend, int threads) {
    var gate = new OpenBlasThreadGate(threads);
    return switch (backend) {
      case NETLIB -> gated(new NetlibRoutines(Netlib.onOpenBlas(), Routines.NATIVE_CALL), gate);
      case ND4J -> gated(new JavaCppLapack(), gate);
      case AUTO, JAVA -> new Loaded(new NetlibRoutines(Netlib.inJava(), JAVA_CALL), () -> {});
    };
  }

  private static Library gated(Routines routines, OpenBlasThreadGate gate) {
    return new Loaded(gate.around(Routines.class, routines), gate::begin);
  }

  private record Loaded(Routines routines, Runnable limit) implements Library {
    @Override
    public void limitThreads() {
      limit.run();
    }
  }
}
