package dev.thincone.cli.internal.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Runs a command unless one of its outputs is also one of its inputs, or another of its outputs.
 * Every option that takes a {@link Path} counts as an output unless it is listed here, so a new one
 * is guarded from the start. A positional argument is an input unless its label is {@code OUT}.
 */
public record OverwriteGuard(ErrorHandler errors) implements CommandLine.IExecutionStrategy {
  private static final String WARM_START = "--warm-start";

  private static final Set<String> INPUT_OPTIONS =
      Set.of("--weights", "--truth", "--predict", WARM_START);

  /** A solve may replace the solution from which it started by these, which continue it. */
  private static final Set<String> CONTINUATIONS = Set.of("--out", "--checkpoint");

  /** A file on the command line; the role is its option, or the label of its position. */
  private record NamedFile(String role, Path path, boolean isOutput) {}

  @Override
  public int execute(ParseResult parsed) {
    List<NamedFile> files = new ArrayList<>();
    try {
      for (ParseResult level = parsed; level != null; level = level.subcommand()) {
        for (ArgSpec argument : level.commandSpec().args()) {
          addFiles(argument, parsed, files);
        }
      }
      for (NamedFile output : files) {
        for (NamedFile other : files) {
          requireApart(output, other);
        }
      }
    } catch (IOException | InvalidPathException refusal) {
      return errors.handle(refusal);
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static void addFiles(ArgSpec argument, ParseResult parsed, List<NamedFile> files) {
    List<Class<?>> types = Arrays.asList(argument.auxiliaryTypes());
    // A graph is a string, since it may also be hamming:D.
    boolean isGraph = argument.isPositional() && types.contains(String.class);
    if (!types.contains(Path.class) && !isGraph) {
      return;
    }
    String role =
        argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
    boolean isPicture =
        role.equals("--image") && parsed.subcommand().commandSpec().name().equals("generate");
    boolean isOutput =
        argument.isOption() ? !INPUT_OPTIONS.contains(role) && !isPicture : role.equals("OUT");
    for (String name : argument.stringValues()) {
      if (!isGraph || name.equals("-") || new File(name).exists()) {
        files.add(new NamedFile(role, Path.of(name), isOutput));
      }
    }
  }

  private static void requireApart(NamedFile output, NamedFile other) throws IOException {
    if (!output.isOutput()
        || output.role().equals(other.role())
        || (other.role().equals(WARM_START) && CONTINUATIONS.contains(output.role()))
        || !wouldReplace(output.path(), other.path())) {
      return;
    }
    throw new IOException(
        output.path()
            + ": "
            + output.role()
            + " would overwrite "
            + describe(other)
            + "; give it another name");
  }

  private static String describe(NamedFile file) {
    if (file.role().startsWith("--")) {
      return "the file after " + file.role();
    }
    return file.role().equals("GRAPH") ? "the graph" : "the input";
  }

  /** Whether writing the first file would replace the second, under whatever name or link. */
  public static boolean wouldReplace(Path output, Path other) throws IOException {
    Path source = other.toString().equals("-") ? Path.of("/dev/stdin") : other;
    if (Files.exists(output)) {
      return Files.isRegularFile(output)
          && Files.exists(source)
          && Files.isSameFile(output, source);
    }
    return resolved(output).equals(resolved(source));
  }

  /** The name of a file that may not exist yet, with the links in its folder's name followed. */
  private static Path resolved(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    return folder != null && Files.isDirectory(folder)
        ? folder.toRealPath().resolve(file.getFileName())
        : file.toAbsolutePath().normalize();
  }
}
