package dev.thincone.cli.internal.process;

import dev.thincone.core.Cancellation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Handles Ctrl-C and SIGTERM. During a solve the first signal cancels it, so that the best point is
 * written. A signal before that, or a second one, ends the process with exit code 130.
 */
public final class Interruption {
  /**
   * Signals this close together count as one, because {@code timeout} and job wrappers send one to
   * the process and again to its group.
   */
  private static final long ECHO_NANOS = 100_000_000;

  private final Cancellation cancellation;
  private volatile boolean deferred;
  private long firstSignalNanos;

  private Interruption(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /**
   * Takes both signals over from the JVM. A shutdown hook would not do: it never hears of a second
   * signal, and libraries that register hooks of their own fail while it runs.
   */
  public static Interruption install(Cancellation cancellation) {
    var interruption = new Interruption(cancellation);
    // By reflection, because javac's warning about sun.misc cannot be suppressed.
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> type = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              Interruption.class.getClassLoader(),
              new Class<?>[] {type},
              interruption.new Handler());
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, type)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException unavailable) {
      // Under -Xrs, or without the module jdk.unsupported, a signal ends the process as usual.
    }
    return interruption;
  }

  /** From now on the first signal only cancels, since there is a point worth writing. */
  public void deferSignals() {
    deferred = true;
  }

  private void onSignal() {
    boolean first;
    synchronized (this) {
      first = !cancellation.isCancelled();
      if (first) {
        firstSignalNanos = System.nanoTime();
        cancellation.cancel();
      } else if (System.nanoTime() - firstSignalNanos < ECHO_NANOS) {
        return;
      }
    }
    if (!first) {
      ProcessExit.atOnce(ExitCode.INTERRUPTED);
    } else if (!deferred) {
      ProcessExit.whileWorking(ExitCode.INTERRUPTED);
    }
  }

  /** Stands for a {@code sun.misc.SignalHandler}, which the JVM calls on a new thread each time. */
  private final class Handler implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
        throws ReflectiveOperationException {
      if (method.getDeclaringClass() == Object.class) {
        return method.invoke(this, arguments);
      }
      onSignal();
      return null;
    }
  }
}
