package dev.thincone;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.internal.compare.run.CsdpLauncher;
import dev.thincone.internal.compare.run.Launcher;
import dev.thincone.internal.compare.run.Programs;
import dev.thincone.internal.compare.run.SdpaLauncher;
import dev.thincone.internal.compare.run.Sdpt3Launcher;
import dev.thincone.internal.compare.run.SolverRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A solver installed on this machine, for {@link Comparison#run}. Instances are immutable.
 *
 * <pre>{@code
 * ExternalSolver sdpt3 = ExternalSolver.sdpt3(Path.of("/opt/sdpt3"));
 * if (sdpt3.whyUnavailable().isEmpty()) {
 *   comparison.run(sdpt3).seconds();
 * }
 * }</pre>
 */
public final class ExternalSolver {
  private final Launcher launcher;
  private final @Nullable Path program;

  private ExternalSolver(Launcher launcher, @Nullable Path program) {
    this.launcher = launcher;
    this.program = program;
  }

  /** The program {@code csdp} on PATH. Thincone's own stand-in of that name is passed over. */
  public static ExternalSolver csdp() {
    return new ExternalSolver(new CsdpLauncher(), null);
  }

  /** The program {@code sdpa} on PATH. */
  public static ExternalSolver sdpa() {
    return new ExternalSolver(new SdpaLauncher(), null);
  }

  /** SDPT3 as {@code octave}, or else {@code matlab}, finds it on its own search path. */
  public static ExternalSolver sdpt3() {
    return new ExternalSolver(new Sdpt3Launcher(null), null);
  }

  /** The SDPT3 that is installed in this folder, under {@code octave} or else {@code matlab}. */
  public static ExternalSolver sdpt3(Path folder) {
    return new ExternalSolver(new Sdpt3Launcher(folder.toAbsolutePath()), null);
  }

  /** The same solver through this executable; for SDPT3, that is Octave or MATLAB. */
  public ExternalSolver withProgram(Path executable) {
    return new ExternalSolver(launcher, executable.toAbsolutePath());
  }

  /** The name in a comparison's rows. */
  public String name() {
    return launcher.name();
  }

  /** What is missing, if the solver cannot be run. To find out, Octave or MATLAB may be started. */
  public Optional<String> whyUnavailable() throws IOException {
    Optional<Path> found = executable();
    return found.isPresent() ? launcher.whyUnavailable(found.get()) : Optional.of(notFound());
  }

  SolverRun run(Problem problem, Settings settings) throws IOException {
    return new SolverRun(
        launcher, executable().orElseThrow(() -> new IOException(notFound())), problem, settings);
  }

  private Optional<Path> executable() {
    return program == null
        ? Programs.find(launcher.programNames())
        : Optional.of(program).filter(Programs::isExecutable);
  }

  private String notFound() {
    return program == null
        ? "there is no " + String.join(" or ", launcher.programNames()) + " on PATH"
        : program + " is not an executable file";
  }
}
