package dev.thincone.eigen.internal;

import dev.thincone.core.Backend;
import java.util.List;
import java.util.function.Consumer;

/** Chooses and loads back ends. */
final class Backends {
  private Backends() {}

  static DenseAlgebra choose(Backend backend, Consumer<String> notices) {
    return switch (backend) {
      case AUTO -> new SizeSwitchedAlgebra(() -> bestNative(notices));
      case NETLIB, ND4J -> load(backend);
      case JAVA -> {
        notices.accept("dense linear algebra runs in pure Java, which is slow on large matrices");
        yield new JavaAlgebra();
      }
    };
  }

  private static DenseAlgebra bestNative(Consumer<String> notices) {
    var causes = new StringBuilder();
    for (Backend backend : List.of(Backend.NETLIB, Backend.ND4J)) {
      try {
        return load(backend);
      } catch (IllegalArgumentException e) {
        causes.append("; ").append(e.getMessage());
      }
    }
    return choose(Backend.JAVA, message -> notices.accept(message + causes));
  }

  private static DenseAlgebra load(Backend backend) {
    try {
      return backend == Backend.NETLIB ? new NetlibAlgebra() : new Nd4jAlgebra();
    } catch (LinkageError | RuntimeException e) {
      throw new IllegalArgumentException(
          "the " + backend.label() + " back end cannot be loaded: " + e, e);
    }
  }
}
