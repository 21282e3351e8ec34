package dev.thincone.datasets.internal.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.thincone.datasets.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * The one reader of text files: lines of tokens, parsed from bytes without allocation. It copes
 * with gzip, byte-order marks, UTF-16, every kind of line end, blank lines and Fortran exponents,
 * and its errors name the file and line.
 */
public final class TextInput implements Closeable {
  private static final int MAX_LINE_BYTES = 1 << 30;
  private static final int MAX_QUOTED_BYTES = 40;

  /** Any integer of this many digits fits a long and is exact as a double. */
  private static final int SAFE_DIGITS = 15;

  /** {@link #rewind} can go back this far: enough to tell formats apart, and little memory. */
  private static final int MAX_HELD_BYTES = 1 << 22;

  private static final long NOT_AN_INTEGER = Long.MIN_VALUE;

  private final Path file;
  private final InputStream stream;
  private final boolean[] separators = new boolean[256];
  private String comments = "";
  private byte[] buffer = new byte[1 << 16];
  private int filled;
  private int position;
  private int tokenStart;
  private int lineStart;
  private int lineEnd = -1;
  private boolean afterCarriageReturn;
  private long lineNumber;

  /** Where in the buffer the line of {@link #hold} starts, or −1. */
  private int held = -1;

  private long heldLineNumber;

  private TextInput(Path file, InputStream stream) {
    this.file = file;
    this.stream = stream;
    setSeparators("");
  }

  /** Opens a file, before its first line. */
  public static TextInput open(Path file) throws IOException {
    return new TextInput(file, openAsUtf8(file));
  }

  /** Takes over the bytes that {@link InputFiles#open} gave. */
  public static TextInput over(Path file, BufferedInputStream bytes) throws IOException {
    return new TextInput(file, asUtf8(file, bytes));
  }

  /** A text file's bytes, decompressed, as UTF-8 if they were UTF-16, and without a mark. */
  public static InputStream openAsUtf8(Path file) throws IOException {
    return asUtf8(file, InputFiles.open(file));
  }

  private static InputStream asUtf8(Path file, BufferedInputStream bytes) throws IOException {
    try {
      Optional<Charset> wide = Utf16Stream.charsetOf(InputFiles.peek(bytes, 4));
      if (wide.isPresent()) {
        return new Utf16Stream(bytes, wide.get());
      }
      if (InputFiles.startsWith(bytes, 0xef, 0xbb, 0xbf)) {
        bytes.skipNBytes(3);
      }
      return bytes;
    } catch (IOException e) {
      bytes.close();
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /** From now on, skips lines that start with one of these characters. */
  public void setComments(String firstCharacters) {
    comments = firstCharacters;
  }

  /** From now on, these characters part tokens, as white space and a DOS end mark always do. */
  public void setSeparators(String characters) {
    Arrays.fill(separators, false);
    for (char c : (" \t\f\u001a" + characters).toCharArray()) {
      separators[c] = true;
    }
  }

  /** Moves to the next line that is neither blank nor a comment; false at the end of the file. */
  public boolean nextLine() throws InputException {
    while (advance()) {
      if (hasToken() && comments.indexOf(buffer[position]) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line that is no comment, blank or not; false at the end of the file. */
  public boolean nextLineOrBlank() throws InputException {
    while (advance()) {
      if (!hasToken() || comments.indexOf(buffer[position]) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the text from the current line on, so that it can be read again. */
  public void hold() {
    held = lineStart;
    heldLineNumber = lineNumber;
  }

  /** Whether the line of {@link #hold} is still kept; it is let go after 4 MB. */
  public boolean canRewind() {
    return held >= 0;
  }

  /** The bytes from the line of {@link #hold} to the end of the current one. */
  public int heldBytes() {
    return lineEnd - held;
  }

  /** Goes back to just before the line of {@link #hold}. */
  public void rewind() throws InputException {
    if (!canRewind()) {
      throw error("the first " + (MAX_HELD_BYTES >> 20) + " MB do not show the file's format");
    }
    lineEnd = held - 1;
    lineNumber = heldLineNumber - 1;
    afterCarriageReturn = false;
  }

  /** Lets go of the line of {@link #hold}. */
  public void release() {
    held = -1;
  }

  /** The buffer that holds the current line, valid until the next move; it must not be changed. */
  public byte[] bytes() {
    return buffer;
  }

  /** Where the current line starts in {@link #bytes}. */
  public int lineStart() {
    return lineStart;
  }

  /** Where the current line ends in {@link #bytes}. */
  public int lineEnd() {
    return lineEnd;
  }

  /** Moves to the next line, which must exist. */
  public void requireLine(String expected) throws InputException {
    if (!nextLine()) {
      throw error("the file ends where " + expected + " should be");
    }
  }

  /** Moves on to the next line if this one has no token left. */
  public TextInput continued(String expected) throws InputException {
    if (!hasToken()) {
      requireLine(expected);
    }
    return this;
  }

  /** What is left of the line. */
  public String line() {
    return new String(buffer, position, lineEnd - position, StandardCharsets.UTF_8).strip();
  }

  /** The line from its first column, one character for each byte. */
  public String columns() {
    return new String(buffer, lineStart, lineEnd - lineStart, StandardCharsets.ISO_8859_1);
  }

  public long lineNumber() {
    return lineNumber;
  }

  public boolean hasToken() {
    while (position < lineEnd && separators[buffer[position] & 0xff]) {
      position++;
    }
    return position < lineEnd;
  }

  /** Whether the next token starts with this character. */
  public boolean startsWith(char first) {
    return hasToken() && buffer[position] == first;
  }

  /** Consumes this character if it comes next. */
  public boolean skip(char next) {
    boolean found = startsWith(next);
    position += found ? 1 : 0;
    return found;
  }

  /** The number of tokens left on the line. */
  public int tokensLeft() {
    int saved = position;
    int count = 0;
    for (; hasToken(); count++) {
      scanToken();
    }
    position = saved;
    return count;
  }

  public String word(String expected) throws InputException {
    requireToken(expected);
    return new String(buffer, tokenStart, position - tokenStart, StandardCharsets.UTF_8);
  }

  /** The next token as an integer in [min, max]; a form such as {@code 3.0} will do. */
  public int integer(String expected, int min, int max) throws InputException {
    requireToken(expected);
    return integerAt(tokenStart, position, expected, min, max);
  }

  /** Like {@link #integer}, for a part of {@link #bytes} that is not empty. */
  public int integerAt(int from, int to, String expected, int min, int max) throws InputException {
    double value = numberAt(from, to, expected);
    if (value != Math.rint(value)) {
      throw error(expected + " must be a whole number, but is " + quotedToken());
    }
    if (value < min || value > max) {
      throw error(
          expected + " must lie between " + min + " and " + max + ", but is " + quotedToken());
    }
    return (int) value;
  }

  /** The next token as a finite number. */
  public double number(String expected) throws InputException {
    requireToken(expected);
    return numberAt(tokenStart, position, expected);
  }

  /** Like {@link #number}, but NaN if the token is NaN or NA. */
  public double numberOrNaN(String expected) throws InputException {
    requireToken(expected);
    boolean missing = buffer[position - 1] > '9' && quotedToken().matches("(?i)'[-+]?nan?'");
    return missing ? Double.NaN : numberAt(tokenStart, position, expected);
  }

  /** A part of {@link #bytes} that is not empty, as a finite number. */
  public double numberAt(int from, int to, String expected) throws InputException {
    tokenStart = from;
    position = to;
    long whole = tokenAsInteger();
    double value = whole != NOT_AN_INTEGER ? (double) whole : tokenAsDouble();
    if (!Double.isFinite(value)) {
      throw error(expected + " must be a finite number, but is " + quotedToken());
    }
    return value;
  }

  public void requireEndOfLine() throws InputException {
    if (hasToken()) {
      scanToken();
      throw error("unexpected " + quotedToken() + " at the end of the line");
    }
  }

  public InputException error(String cause) {
    return error(Math.max(1, lineNumber), cause);
  }

  public InputException error(long line, String cause) {
    return new InputException(file, line, cause);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void requireToken(String expected) throws InputException {
    if (!hasToken()) {
      throw error("the line ends where " + expected + " should be");
    }
    scanToken();
  }

  /** A semicolon also ends a token, because HSLR needs no blank before one. */
  private void scanToken() {
    tokenStart = position;
    int end = position + 1;
    while (end < lineEnd && !separators[buffer[end] & 0xff] && buffer[end] != ';') {
      end++;
    }
    position = end;
  }

  private long tokenAsInteger() {
    boolean negative = buffer[tokenStart] == '-';
    int first = negative ? tokenStart + 1 : tokenStart;
    if (first == position || position - first > SAFE_DIGITS) {
      return NOT_AN_INTEGER;
    }
    long value = 0;
    for (int k = first; k < position; k++) {
      int digit = buffer[k] - '0';
      if (digit < 0 || digit > 9) {
        return NOT_AN_INTEGER;
      }
      value = 10 * value + digit;
    }
    return negative ? -value : value;
  }

  /** NaN unless the token is a decimal number; Java's own suffixes, as in 1f, are not. */
  private double tokenAsDouble() {
    if (buffer[position - 1] > '9') {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(buffer, tokenStart, position - tokenStart);
    } catch (NumberFormatException e) {
      String token = new String(buffer, tokenStart, position - tokenStart, StandardCharsets.UTF_8);
      boolean fortran =
          token.length() <= MAX_QUOTED_BYTES
              && token.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)[dD][-+]?\\d+");
      return fortran ? Double.parseDouble(token.replaceFirst("[dD]", "e")) : Double.NaN;
    }
  }

  private String quotedToken() {
    return quoted(buffer, tokenStart, position - tokenStart);
  }

  /** A file's text, made short and printable for a message. */
  public static String quoted(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return quoted(bytes, 0, bytes.length);
  }

  private static String quoted(byte[] bytes, int start, int length) {
    int shown = Math.min(length, MAX_QUOTED_BYTES);
    String text = new String(bytes, start, shown, StandardCharsets.UTF_8);
    return "'" + text.replaceAll("\\p{Cc}", "?") + (shown < length ? "...'" : "'");
  }

  /** Moves to the next physical line. */
  private boolean advance() throws InputException {
    position = Math.min(lineEnd + 1, filled);
    if (afterCarriageReturn && (position < filled || refill()) && buffer[position] == '\n') {
      position++;
    }
    int length = 0;
    do {
      int end = position + length;
      while (end < filled && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      length = end - position;
    } while (position + length == filled && refill());
    lineStart = position;
    lineEnd = position + length;
    afterCarriageReturn = lineEnd < filled && buffer[lineEnd] == '\r';
    if (length == 0 && lineEnd == filled) {
      return false;
    }
    lineNumber++;
    return true;
  }

  /** Reads more bytes, keeping those held or not yet read; false at the end of the file. */
  private boolean refill() throws InputException {
    if (position - held >= MAX_HELD_BYTES) {
      release();
    }
    int done = canRewind() ? held : position;
    if (done > 0) {
      System.arraycopy(buffer, done, buffer, 0, filled - done);
      filled -= done;
      position -= done;
      held = Math.min(held, 0);
    }
    if (filled == buffer.length) {
      if (filled == MAX_LINE_BYTES) {
        throw error(lineNumber + 1, "the line is longer than 1 GiB");
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    try {
      int count = stream.read(buffer, filled, buffer.length - filled);
      filled += Math.max(0, count);
      return count > 0;
    } catch (IOException e) {
      throw error(lineNumber + 1, "cannot be read: " + InputFiles.describe(e));
    }
  }
}
