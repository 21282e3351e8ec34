package dev.thincone.cli.internal.report;

import dev.thincone.core.Method;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import java.util.ArrayList;
import java.util.List;

/** Keeps a solve's progress and notices, and passes them on. */
public final class History implements ProgressListener {
  private final ProgressListener next;
  private final List<Progress> iterations = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private final List<String> choices = new ArrayList<>();

  public History(ProgressListener next) {
    this.next = next;
  }

  public List<Progress> iterations() {
    return iterations;
  }

  /** Adds the notices to a report, if there were any. */
  public void addNotices(Report report) {
    if (!notices.isEmpty()) {
      report.addNote(String.join("; ", notices));
    }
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
  public void onTask(String task) {
    next.onTask(task);
  }

  /** Each method that was chosen, with the reason. */
  public List<String> choices() {
    return choices;
  }

  @Override
  public void onMethod(Method method, String reason) {
    choices.add(method.label() + ": " + reason);
    next.onMethod(method, reason);
  }

  @Override
  public void onStage(String stage) {
    next.onStage(stage);
  }

  @Override
  public void onNotice(String message) {
    notices.add(message);
    next.onNotice(message);
  }
}
