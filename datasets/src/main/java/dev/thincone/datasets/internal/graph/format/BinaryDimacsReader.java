package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.IntList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the binary DIMACS format: a line with the preamble's length, the preamble, and then the
 * lower triangle of the adjacency matrix, each row padded to whole bytes, high bit first.
 */
final class BinaryDimacsReader {
  private static final Pattern PROBLEM_LINE =
      Pattern.compile("(?m)^p\\s+\\w+\\s+([1-9]\\d{0,7})\\s");
  private static final int MAX_LENGTH_DIGITS = 7;

  private BinaryDimacsReader() {}

  /**
   * Whether the stream starts with a lone number above a DIMACS line, as no text format does.
   * Consumes nothing.
   */
  static boolean comesNext(BufferedInputStream bytes) throws IOException {
    return InputFiles.peek(bytes, MAX_LENGTH_DIGITS + 2).matches("(?s)\\d+\\n[cp].*");
  }

  static Graph read(Path file, InputStream bytes) throws IOException {
    Matcher problem = PROBLEM_LINE.matcher(preamble(bytes));
    if (!problem.find()) {
      throw new InputException(file, 1, "not a binary DIMACS file: no preamble with a 'p' line");
    }
    int vertices = Integer.parseInt(problem.group(1));
    var smaller = new IntList();
    var larger = new IntList();
    for (int i = 0; i < vertices; i++) {
      byte[] row = bytes.readNBytes(i / Byte.SIZE + 1);
      if (row.length <= i / Byte.SIZE) {
        throw new InputException(file, "the file ends in the row of vertex " + (i + 1));
      }
      for (int j = 0; j < i; j++) {
        if ((row[j / Byte.SIZE] & (0x80 >> (j % Byte.SIZE))) != 0) {
          smaller.add(j);
          larger.add(i);
        }
      }
    }
    return new EdgeList(Vertices.numbered(1, vertices), smaller.trimmed(), larger.trimmed(), null);
  }

  private static String preamble(InputStream bytes) throws IOException {
    int length = 0;
    int next = bytes.read();
    for (int digits = 0; digits < MAX_LENGTH_DIGITS && next >= '0' && next <= '9'; digits++) {
      length = 10 * length + next - '0';
      next = bytes.read();
    }
    return next == '\n' ? new String(bytes.readNBytes(length), StandardCharsets.ISO_8859_1) : "";
  }
}
