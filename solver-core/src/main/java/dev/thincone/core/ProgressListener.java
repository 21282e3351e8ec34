package dev.thincone.core;

/** Hears of each outer iteration, on the thread that called the solver. */
@FunctionalInterface
public interface ProgressListener {
  /** Called after each outer iteration. An exception thrown here ends the solve and propagates. */
  void onProgress(Progress progress);

  /**
   * Called after each pass over the data, so it must be quick; a sign of life in long iterations.
   */
  default void onPass(long passes) {}

  /** Called when the passes turn to another task, which a few words describe. */
  default void onTask(String task) {}

  /** Called when {@link Method#AUTO} starts a method, with the reason in a few words. */
  default void onMethod(Method method, String reason) {}

  /** Called when a stage begins, with its name as {@link Solution#stage} gives it. */
  default void onStage(String stage) {}

  /** Called with a sentence for the user, such as a warning that a slow back end is in use. */
  default void onNotice(String message) {}
}
