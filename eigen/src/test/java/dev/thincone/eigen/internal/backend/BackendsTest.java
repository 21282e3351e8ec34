package dev.thincone.eigen.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Backend;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackendsTest {
  @Test
  void automaticChoiceFallsBackToJavaAndSaysWhy() {
    List<String> notices = new ArrayList<>();
    Backend chosen =
        Backends.select(
            Backend.AUTO,
            backend -> {
              if (backend != Backend.JAVA) {
                throw new UnsatisfiedLinkError("absent");
              }
              return backend;
            },
            notices::add);
    assertThat(chosen).isEqualTo(Backend.JAVA);
    assertThat(notices).singleElement().asString().contains("slow", "netlib", "nd4j", "absent");
  }

  @Test
  void backgroundLoadingGivesItsNoticeOnceOnTheCallingThread() {
    List<Thread> threads = new ArrayList<>();
    Blas blas = Blas.loading(Backend.JAVA, 1, notice -> threads.add(Thread.currentThread()));
    assertThat(threads).isEmpty();
    assertThat(blas.eigenvalues(Matrix.in(new double[] {3}, 1, 1))).containsExactly(3);
    assertThat(blas.cholesky(Matrix.zeros(1, 1))).isFalse();
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void backgroundLoadingThrowsOnUse() {
    Blas blas = Blas.loading(Backend.AUTO, 0, notice -> {});
    assertThatThrownBy(() -> blas.cholesky(Matrix.zeros(1, 1)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
