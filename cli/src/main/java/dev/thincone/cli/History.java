package dev.thincone.cli;

import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import java.util.ArrayList;
import java.util.List;

/** Keeps a solve's progress and notices, and passes them on. */
final class History implements ProgressListener {
  private final ProgressListener next;
  private final List<Progress> iterations = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  History(ProgressListener next) {
    this.next = next;
  }

  List<Progress> iterations() {
    return iterations;
  }

  List<String> notices() {
    return notices;
  }

  @Override
  public void onProgress(Progress progress) {
    iterations.add(progress);
    next.onProgress(progress);
  }

  @Override
  public void onPass(long passes) {
    next.onPass(passes);
  }

  @Override
  public void onNotice(String message) {
    notices.add(message);
    next.onNotice(message);
  }
}
