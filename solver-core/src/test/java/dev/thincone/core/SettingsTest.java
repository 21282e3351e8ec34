package dev.thincone.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void changesMakeCopiesAndKeepEveryOtherValue() {
    Settings defaults = Settings.defaults();
    var cancellation = new Cancellation();
    ProgressListener listener = progress -> {};
    Settings changed =
        defaults
            .withTolerance(1e-7)
            .withSeed(5)
            .withThreads(3)
            .withMethod(Method.HALLAR)
            .withBackend(Backend.JAVA)
            .withTimeLimit(Duration.ofSeconds(2))
            .withCancellation(cancellation)
            .withListener(listener)
            .withIterationLimit(9)
            .withSeed(6);

    assertThat(defaults.tolerance()).isEqualTo(1e-5);
    assertThat(defaults.timeLimit()).isEmpty();
    assertThat(changed.tolerance()).isEqualTo(1e-7);
    assertThat(changed.seed()).isEqualTo(6);
    assertThat(changed.threads()).isEqualTo(3);
    assertThat(changed.method()).isEqualTo(Method.HALLAR);
    assertThat(changed.backend()).isEqualTo(Backend.JAVA);
    assertThat(changed.timeLimit()).contains(Duration.ofSeconds(2));
    assertThat(changed.cancellation()).contains(cancellation);
    assertThat(changed.listener()).isSameAs(listener);
    assertThat(changed.iterationLimit()).isEqualTo(9);
  }

  @Test
  void valuesOutOfRangeAreRefusedByValue() {
    Settings settings = Settings.defaults();
    assertThatThrownBy(() -> settings.withTolerance(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> settings.withTolerance(0)).hasMessageContaining("tolerance");
    assertThatThrownBy(() -> settings.withThreads(-2)).hasMessageContaining("-2");
    assertThatThrownBy(() -> settings.withIterationLimit(0))
        .hasMessageContaining("iteration limit");
    assertThatThrownBy(() -> settings.withTimeLimit(Duration.ofSeconds(-1)))
        .hasMessageContaining("negative");
  }
}
