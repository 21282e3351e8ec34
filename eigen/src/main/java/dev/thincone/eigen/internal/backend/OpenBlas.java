package dev.thincone.eigen.internal.backend;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.jar.JarEntry;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;

/** The OpenBLAS that JavaCPP ships: where it is, and how many threads it runs. Thread-safe. */
public final class OpenBlas {
  /**
   * JavaCPP extracts the whole library, LAPACK included, under this name too, and always loads this
   * copy first. Sharing it leaves one pool of threads, the one that {@link #limitThreads} reaches.
   */
  private static final String SHARED_COPY = "libopenblas_nolapack.so.0";

  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /**
   * Set by a launcher that has started OpenBLAS on one thread. Its idle threads spin, which on
   * small matrices takes more from the JIT compiler and the solver's own threads than it gives.
   */
  static final boolean STARTS_ON_ONE_THREAD = Boolean.getBoolean("thincone.blas.startsAlone");

  /** OpenBLAS keeps to one thread on matrices with fewer entries, whatever it is allowed. */
  private static final int THREADED_ENTRIES = 1 << 10;

  /** From this many entries on, threads that are not yet running are worth starting. */
  private static final int LARGE_ENTRIES = 1 << 20;

  private static volatile int threadLimit = STARTS_ON_ONE_THREAD ? 1 : PROCESSORS;

  private OpenBlas() {}

  /** Loads the library on Linux and returns its path; JavaCPP runs only if its cache lacks it. */
  static synchronized String load() {
    String cached = loadCached();
    if (cached != null) {
      return cached;
    }
    return new File(new File(Loader.load(openblas_nolapack.class)).getParent(), SHARED_COPY)
        .getPath();
  }

  /** Loads JavaCPP's bindings. */
  static synchronized void loadPresets() {
    Loader.load(openblas.class);
  }

  /**
   * The number of entries from which a matrix is worth setting the limit on threads for. Smaller
   * solves are spared the 0.25 s that it takes to load the binding.
   */
  public static int entriesWorthLimit() {
    return STARTS_ON_ONE_THREAD ? LARGE_ENTRIES : THREADED_ENTRIES;
  }

  /** Whether OpenBLAS is already limited to this many threads. */
  static boolean hasThreads(int threads) {
    return Math.min(threads, PROCESSORS) == threadLimit;
  }

  /** Sets the limit on threads for the whole process. */
  static synchronized void limitThreads(int threads) {
    int limit = Math.min(threads, PROCESSORS);
    if (limit != threadLimit) {
      openblas_nolapack.blas_set_num_threads(limit);
      threadLimit = limit;
    }
  }

  private static @Nullable String loadCached() {
    String platform = "aarch64".equals(System.getProperty("os.arch")) ? "arm64" : "x86_64";
    String folder = "org/bytedeco/openblas/linux-".concat(platform);
    URL url = OpenBlas.class.getResource(String.join("/", "", folder, "libopenblas.so.0"));
    try {
      if (url == null || !(url.openConnection() instanceof JarURLConnection jar)) {
        return null;
      }
      String jarName = new File(jar.getJarFile().getName()).getName();
      var file = new File(cache(), String.join("/", jarName, folder, SHARED_COPY));
      // JavaCPP's own test of a finished extraction: it sets the time last.
      JarEntry entry = jar.getJarEntry();
      if (file.length() != entry.getSize() || file.lastModified() != entry.getTime()) {
        return null;
      }
      System.load(file.getAbsolutePath());
      return file.getAbsolutePath();
    } catch (IOException | UnsatisfiedLinkError e) {
      return null;
    }
  }

  private static File cache() {
    String chosen =
        System.getProperty(
            "org.bytedeco.javacpp.cachedir", System.getProperty("org.bytedeco.javacpp.cacheDir"));
    return chosen != null
        ? new File(chosen)
        : new File(System.getProperty("user.home"), ".javacpp/cache");
  }
}
