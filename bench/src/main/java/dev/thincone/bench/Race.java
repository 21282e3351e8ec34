package dev.thincone.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** All timings of one instance, of which one is Thincone's. */
record Race(List<Timing> timings) {
  Timing ours() {
    return timings.stream().filter(Timing::isOurs).findFirst().orElseThrow();
  }

  String cell(String solver) {
    return timings.stream()
        .filter(timing -> timing.solver().equals(solver))
        .map(Timing::cell)
        .findFirst()
        .orElse("");
  }

  /** The peer that solved it soonest, or was killed sooner than that and so might have. */
  Optional<Timing> rival() {
    return timings.stream()
        .filter(
            timing -> !timing.isOurs() && (timing.counts() || timing.end() == Timing.End.KILLED))
        .min(Comparator.comparingDouble(Timing::seconds));
  }

  /** The rival's time over ours; zero if we failed, and NaN if there is no rival. */
  double ratio() {
    return rival()
        .map(peer -> ours().counts() ? peer.seconds() / ours().seconds() : 0)
        .orElse(Double.NaN);
  }

  /** Whether that ratio is only a lower bound. */
  boolean isBound() {
    return rival().filter(peer -> !peer.counts()).isPresent();
  }
}
