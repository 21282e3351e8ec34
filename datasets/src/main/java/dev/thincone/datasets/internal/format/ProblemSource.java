package dev.thincone.datasets.internal.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatValue;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A problem file that is open but whose format is not yet known: either the variables of a MAT
 * file, or text that stands on its first line after the comments.
 */
final class ProblemSource implements Closeable {
  /** The variables that SeDuMi, SDPT3 and SDPNAL+ keep a problem in. Others are not loaded. */
  private static final Set<String> MAT_VARIABLES =
      Set.of(
          "A",
          "At",
          "Avec",
          "b",
          "c",
          "C",
          "K",
          "blk",
          "L",
          "U",
          "Bt",
          "l",
          "u",
          "min",
          "OPTIONS",
          "parbarrier");

  /** Comment lines beyond this many are skipped without being kept. */
  private static final int MAX_KEPT_COMMENTS = 100;

  private final Path file;
  private final Consumer<String> notes;
  private final List<String> comments = new ArrayList<>();
  private @Nullable MatValue variables;
  private @Nullable TextInput text;
  private String firstLine = "";

  private ProblemSource(Path file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
  }

  static ProblemSource open(Path file, Consumer<String> notes) throws IOException {
    var source = new ProblemSource(file, notes);
    BufferedInputStream bytes = InputFiles.open(file);
    try {
      if (MatFile.comesNext(file, bytes)) {
        source.variables = MatFile.readAlsoInStructs(file, bytes, MAT_VARIABLES);
      } else {
        source.skipComments(TextInput.over(file, bytes));
      }
      return source;
    } finally {
      if (source.text == null) {
        bytes.close();
      }
    }
  }

  Path file() {
    return file;
  }

  Consumer<String> notes() {
    return notes;
  }

  boolean isMat() {
    return variables != null;
  }

  /** The first line that is no comment; empty for a MAT file. */
  String firstLine() {
    return firstLine;
  }

  List<String> leadingComments() {
    return comments;
  }

  TextInput text() {
    return Objects.requireNonNull(text);
  }

  /** Whether a MAT file has this variable, on its own or as a field of a struct. */
  boolean hasVariable(String name) {
    return variables != null && !holders(variables, name).isEmpty();
  }

  /** The MAT file's variables, or the fields of the one struct that has a field of this name. */
  MatValue variablesBeside(String name) throws InputException {
    if (variables == null) {
      throw text().error(MatFile.NOT_LEVEL_5);
    }
    List<MatValue> holders = holders(variables, name);
    if (holders.size() > 1) {
      throw new InputException(
          file,
          "holds several problems, in the structs "
              + holders.stream().map(MatValue::name).collect(Collectors.joining(", "))
              + "; save one of them alone");
    }
    return holders.isEmpty() ? variables : holders.get(0);
  }

  @Override
  public void close() throws IOException {
    if (text != null) {
      text.close();
    }
  }

  private static List<MatValue> holders(MatValue variables, String name) {
    return variables.has(name)
        ? List.of(variables)
        : variables.fields().values().stream().filter(value -> value.has(name)).toList();
  }

  private void skipComments(TextInput input) throws InputException {
    input.requireLine("a header");
    while (input.startsWith('"') || input.startsWith('*') || input.startsWith('#')) {
      if (comments.size() < MAX_KEPT_COMMENTS) {
        comments.add(input.line());
      }
      input.requireLine("a header");
    }
    input.setComments("\"*#");
    firstLine = input.line();
    text = input;
  }
}
