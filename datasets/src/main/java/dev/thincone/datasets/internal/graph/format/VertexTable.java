package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.graph.VertexIds;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.TextInput;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The vertices of a file that does not declare them. While it is read, each has a code: a plain id
 * is its own code, and any other name has the complement of its index in this table.
 */
final class VertexTable {
  /** Any number of this many digits fits an int. */
  private static final int ID_DIGITS = 9;

  private static final BigInteger ID_LIMIT = BigInteger.TEN.pow(ID_DIGITS);

  /**
   * If words make up at most this share of the edges' ends, they may be mistakes among numeric ids.
   */
  private static final double STRAY_SHARE = 0.25;

  private final TextInput input;
  private final Map<String, Name> known = new HashMap<>();
  private final List<Name> names = new ArrayList<>();

  /** The file's spelling of the ids that it pads with zeros. */
  private final Map<Integer, String> padded = new HashMap<>();

  private static final class Name {
    private final int code;
    private final String text;
    private final boolean quoted;
    private final long line;
    private long uses;

    Name(int code, String text, boolean quoted, long line) {
      this.code = code;
      this.text = text;
      this.quoted = quoted;
      this.line = line;
    }
  }

  VertexTable(TextInput input) {
    this.input = input;
  }

  /** The id that these bytes spell in digits without a leading zero, or −1. */
  static int plainId(byte[] bytes, int from, int to) {
    if (to - from > ID_DIGITS || (bytes[from] == '0' && to - from > 1)) {
      return -1;
    }
    int id = 0;
    for (int at = from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      id = 10 * id + digit;
    }
    return id;
  }

  /** The code of a name, which is given with one character for each byte. */
  int intern(String raw, boolean quoted, long line) throws InputException {
    Name name = known.get(raw);
    if (name == null) {
      for (int k = 0; k < raw.length(); k++) {
        if (raw.charAt(k) < ' ' && raw.charAt(k) != '\t') {
          throw input.error("the name " + TextInput.quoted(raw) + " holds a control character");
        }
      }
      name = new Name(~names.size(), VertexNames.decode(raw), quoted, line);
      known.put(raw, name);
      names.add(name);
    }
    name.uses++;
    return name.code;
  }

  /** Whether every code so far is an id. */
  boolean hasOnlyIds() {
    return names.isEmpty();
  }

  /** The number of vertices that are not plain ids. */
  int nameCount() {
    return names.size();
  }

  /** If every name spells an id, as 007 and 7.0 do, replaces their codes by those ids. */
  void resolveIds(int[] from, int[] to) {
    int[] ids = new int[names.size()];
    for (int k = 0; k < ids.length; k++) {
      BigInteger value = VertexNames.wholeNumber(names.get(k).text);
      if (value == null || value.signum() < 0 || value.compareTo(ID_LIMIT) >= 0) {
        return;
      }
      ids[k] = value.intValue();
    }
    for (int k = 0; k < ids.length; k++) {
      if (isPadded(names.get(k).text)) {
        padded.putIfAbsent(ids[k], names.get(k).text);
      }
    }
    for (int e = 0; ids.length > 0 && e < from.length; e++) {
      from[e] = from[e] < 0 ? ids[~from[e]] : from[e];
      to[e] = to[e] < 0 ? ids[~to[e]] : to[e];
    }
    names.clear();
    known.clear();
  }

  /** The ids as the file spells them. */
  Labels spelled(VertexIds ids) {
    if (padded.isEmpty()) {
      return ids;
    }
    var labels = new LabelTable();
    for (int v = 0; v < ids.count(); v++) {
      labels.intern(padded.getOrDefault(ids.id(v), ids.name(v)));
    }
    return labels;
  }

  /**
   * Replaces the codes by indices: in increasing order if all names are whole numbers, and else in
   * order of first appearance.
   *
   * @param first the edge that stood first in the file; the others follow it cyclically
   */
  Labels number(int[] from, int[] to, int first, List<String> notes) throws InputException {
    checkStrays(2L * from.length, notes);
    var labels = new LabelTable();
    int[] indexOfName = new int[names.size()];
    Arrays.fill(indexOfName, -1);
    IntUnaryOperator index =
        code -> {
          if (code >= 0) {
            return labels.intern(Integer.toString(code));
          }
          if (indexOfName[~code] < 0) {
            indexOfName[~code] = labels.intern(names.get(~code).text);
          }
          return indexOfName[~code];
        };
    for (int k = 0; k < from.length; k++) {
      int e = (first + k) % from.length;
      from[e] = index.applyAsInt(from[e]);
      to[e] = index.applyAsInt(to[e]);
    }
    noteLookalikes(labels, notes);
    return sortedIfNumeric(labels, from, to);
  }

  private static void noteLookalikes(Labels labels, List<String> notes) {
    Map<String, String> seen = new HashMap<>();
    for (int v = 0; v < labels.count(); v++) {
      String other = seen.putIfAbsent(VertexNames.folded(labels.name(v)), labels.name(v));
      if (other != null) {
        notes.add(
            "names that look alike, such as "
                + TextInput.quoted(other)
                + " and "
                + TextInput.quoted(labels.name(v))
                + ", are separate vertices");
        return;
      }
    }
  }

  private static Labels sortedIfNumeric(Labels labels, int[] from, int[] to) {
    var values = new BigInteger[labels.count()];
    for (int v = 0; v < values.length; v++) {
      BigInteger value = VertexNames.wholeNumber(labels.name(v));
      if (value == null) {
        return labels;
      }
      values[v] = value;
    }
    var sorted = new LabelTable();
    int[] rank = new int[values.length];
    IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparing(v -> values[v]))
        .forEachOrdered(v -> rank[v] = sorted.intern(labels.name(v)));
    Arrays.setAll(from, e -> rank[from[e]]);
    Arrays.setAll(to, e -> rank[to[e]]);
    return sorted;
  }

  /** Refuses what looks like a slip among numeric ids, and notes what may be one. */
  private void checkStrays(long ends, List<String> notes) throws InputException {
    List<Name> words = names.stream().filter(name -> !isId(name.text)).toList();
    List<Name> bare = words.stream().filter(name -> !name.quoted).toList();
    Optional<Name> missing =
        bare.stream().filter(name -> VertexNames.isMissing(name.text)).findFirst();
    boolean few =
        (double) words.stream().mapToLong(name -> name.uses).sum() <= STRAY_SHARE * (double) ends;
    if (missing.isPresent()
        && (few || words.stream().allMatch(name -> VertexNames.isMissing(name.text)))) {
      throw input.error(
          missing.get().line, "a vertex is missing: the field holds " + quoted(missing.get()));
    }
    missing.ifPresent(
        name ->
            notes.add(
                quoted(name)
                    + " on line "
                    + name.line
                    + " is read as a name, not as a missing value"));
    if (!few || words.isEmpty()) {
      return;
    }
    boolean noneRecurs = words.stream().allMatch(name -> name.uses == 1);
    for (Name name : bare) {
      if (noneRecurs
          || VertexNames.startsAsNumber(name.text)
          || ColumnTitles.namesAnEnd(name.text)) {
        throw input.error(
            name.line,
            "the other vertices are whole numbers from 0, but one is "
                + quoted(name)
                + (VertexNames.isNumber(name.text)
                    ? ""
                    : "; put a name in double quotes, and # before a title"));
      }
    }
    notes.add(
        quoted(words.get(0))
            + " on line "
            + words.get(0).line
            + " is no id, so all vertices are read as names");
  }

  private static String quoted(Name name) {
    return TextInput.quoted(name.text);
  }

  private static boolean isId(String name) {
    BigInteger value = VertexNames.startsAsNumber(name) ? VertexNames.wholeNumber(name) : null;
    return value != null && value.signum() >= 0;
  }

  private static boolean isPadded(String id) {
    return id.startsWith("0") && id.chars().allMatch(Character::isDigit);
  }
}
