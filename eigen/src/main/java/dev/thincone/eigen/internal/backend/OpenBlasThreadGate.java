package dev.thincone.eigen.internal.backend;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Gives each solve its own number of OpenBLAS threads. The library has one number for the process,
 * and the last bits of its results depend on it. So calls that want the same number run together,
 * and the others wait for their turn.
 */
final class OpenBlasThreadGate {
  private static final ReadWriteLock LOCK = new ReentrantReadWriteLock();

  private final int threads;
  private volatile boolean wanted;

  OpenBlasThreadGate(int threads) {
    this.threads = threads;
  }

  /**
   * Makes later calls use this gate's number of threads. Earlier ones are too small for threads.
   */
  void begin() {
    wanted = true;
    if (OpenBlas.STARTS_ON_ONE_THREAD) {
      OpenBlas.limitThreads(threads);
    }
  }

  /**
   * Wraps each call of the target in the gate. Under the launcher every solve wants the same number
   * of threads, so the target is returned as it is.
   */
  <T> T around(Class<T> type, T target) {
    if (OpenBlas.STARTS_ON_ONE_THREAD) {
      return target;
    }
    InvocationHandler handler = (proxy, method, arguments) -> call(target, method, arguments);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private Object call(Object target, Method method, Object[] arguments) throws Throwable {
    LOCK.readLock().lock();
    try {
      if (wanted && !OpenBlas.hasThreads(threads)) {
        change();
      }
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    } finally {
      LOCK.readLock().unlock();
    }
  }

  /**
   * Sets the number of threads once no other call is running; the read lock is held before and
   * after.
   */
  private void change() {
    LOCK.readLock().unlock();
    LOCK.writeLock().lock();
    try {
      OpenBlas.limitThreads(threads);
    } finally {
      LOCK.readLock().lock();
      LOCK.writeLock().unlock();
    }
  }
}
