package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of a distribution, with a shell script in the place of Java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final String ECHO = "echo \"LC_ALL=$LC_ALL $*\"";

  @TempDir Path folder;

  @Test
  void anOldJavaIsNamed() throws Exception {
    Invocation run =
        launch("[ \"$1\" = -version ] || exit 1; echo 'openjdk version \"11.0.2\"' >&2", Map.of());
    assertThat(run.code()).isEqualTo(70);
    assertThat(run.out()).hasLineCount(1).contains("Java 17 or later", "is Java 11");
  }

  @Test
  void aJavaThatCannotStartIsQuoted() throws Exception {
    Invocation run =
        launch("echo 'Too small maximum heap' >&2; exit 1", Map.of("THINCONE_OPTS", "-Xmx1k"));
    assertThat(run.code()).isEqualTo(70);
    assertThat(run.out()).hasLineCount(1).contains("THINCONE_OPTS", "Too small maximum heap");
  }

  @Test
  void theDefaultsGiveWayToTheUsersCollectorAndHeap() throws Exception {
    assertThat(launch(ECHO, Map.of("THINCONE_OPTS", "-Xmx8g")).out())
        .contains("UseSerialGC", "-Xms", "-Xmx8g");
    assertThat(launch(ECHO, Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Xmx64m")).out())
        .contains("cli.Main")
        .doesNotContain("UseSerialGC", "-Xms", "-Xmn");
  }

  @Test
  void theCLocaleBecomesUtf8() throws Exception {
    assertThat(launch(ECHO, Map.of("LC_ALL", "C")).out()).startsWith("LC_ALL=C.UTF-8 ");
  }

  private Invocation launch(String java, Map<String, String> environment) throws Exception {
    Path home = Files.createTempDirectory(folder, "home");
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.copy(Path.of("../thincone"), bin.resolve("thincone"));
    assertThat(
            Files.writeString(bin.resolve("java"), "#!/bin/sh\n" + java + "\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    var builder =
        new ProcessBuilder("bash", bin.resolve("thincone").toString(), "--version")
            .redirectErrorStream(true);
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder
        .environment()
        .putAll(Map.of("JAVA_HOME", home.toString(), "XDG_CACHE_HOME", home.toString()));
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Invocation(process.waitFor(), output, output);
  }
}
