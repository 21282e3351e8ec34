package dev.thincone.eigen.internal.blas;

import dev.thincone.core.Backend;
import dev.thincone.eigen.internal.backend.Backends;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;

/** A library whose longest call is as short as a test needs, and that tells of every call. */
record WatchedLibrary(Routines routines) implements Library {
  static Blas blas(Backend backend, double longestCall, Consumer<String> calls) {
    Library real = Backends.library(backend, 1, notice -> {});
    real.limitThreads();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("longestCall")) {
            return longestCall;
          }
          calls.accept(method.getName());
          return method.invoke(real.routines(), arguments);
        };
    Class<?>[] types = {Routines.class};
    return new RoutineBlas(
        new WatchedLibrary(
            (Routines) Proxy.newProxyInstance(Routines.class.getClassLoader(), types, handler)));
  }

  @Override
  public void limitThreads() {}
}
