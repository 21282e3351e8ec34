package dev.thincone.internal.compare.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
  @TempDir Path folder;

  /**
   * With the distribution's bin on PATH, a comparison with CSDP would be one with Thincone itself.
   */
  @Test
  void thinconesOwnStandInIsPassedOver() throws IOException {
    Path own = program("own", "#!/bin/sh\nexec thincone csdp\n");
    Path real = program("real", "#!/bin/sh\nexit 0\n");
    assertThat(
            Programs.find(List.of("csdp"), own.getParent() + File.pathSeparator + real.getParent()))
        .contains(real);
    assertThat(Programs.find(List.of("csdp"), String.valueOf(own.getParent()))).isEmpty();
  }

  private Path program(String place, String text) throws IOException {
    Path file =
        Files.writeString(Files.createDirectory(folder.resolve(place)).resolve("csdp"), text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
