package dev.thincone.cli;

import dev.thincone.cli.internal.Commands;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Interruption;
import dev.thincone.cli.internal.process.ProcessExit;
import dev.thincone.core.Cancellation;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.charset.Charset;

/** The process: standard streams, signals and the exit code. */
public final class Main {
  /** Set by the launcher to the descriptor on which it passes the real standard error. */
  private static final String ERROR_DESCRIPTOR = "thincone.stderr";

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    restoreStandardError();
    var cancellation = new Cancellation();
    var interruption = Interruption.install(cancellation);
    var console =
        new Console(
            writer(System.out), writer(System.err), cancellation, interruption::deferSignals);
    int code = Commands.run(console, arguments);
    // CSDP has an exit code of its own for a signal.
    boolean standsInForCsdp = arguments.length > 0 && arguments[0].startsWith("csdp");
    ProcessExit.afterCommand(
        cancellation.isCancelled() && !standsInForCsdp ? ExitCode.INTERRUPTED : code);
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, Charset.defaultCharset());
  }

  /**
   * The JVM warns of the Vector API before any code runs, and no flag stops it. So the launcher
   * starts it with standard error closed off, and the real one is put back here.
   */
  private static void restoreStandardError() {
    Integer descriptor = Integer.getInteger(ERROR_DESCRIPTOR);
    if (descriptor == null) {
      return;
    }
    try {
      Constructor<FileDescriptor> open = FileDescriptor.class.getDeclaredConstructor(int.class);
      open.setAccessible(true);
      System.setErr(new PrintStream(new FileOutputStream(open.newInstance(descriptor)), true));
    } catch (ReflectiveOperationException e) {
      // Errors must reach the user somehow.
      System.setErr(System.out);
    }
  }
}
