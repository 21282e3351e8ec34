package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.internal.csv.Titles;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The titles that network tools give to the columns of their tables. */
final class ColumnTitles {
  private static final String VERTEX = "(node|vertex)?(id|name|label)?";
  private static final Pattern SOURCE = Pattern.compile("(source|src|from|start|origin)" + VERTEX);
  private static final Pattern TARGET =
      Pattern.compile("(target|tgt|dst|dest|destination|to|end)" + VERTEX);
  private static final Pattern WEIGHT = Pattern.compile("(edge|node|vertex)?(weights?|wt|w)");
  private static final Pattern NO_WEIGHT =
      Pattern.compile("(edge)?(id|key|index|label|name|type|kind|year|date.*|time.*)|unnamed\\d*|");
  private static final Pattern ROW_INDEX = Pattern.compile("unnamed0|index|");
  private static final Pattern NUMBERED_PAIR =
      Pattern.compile("(\\p{L}+)0 \\1[1]|(\\p{L}+)1 \\2[2]|(\\p{L}{2,})a \\3b");

  private ColumnTitles() {}

  /** The column of the edges' first ends, or −1. */
  static int source(List<String> titles) {
    return find(titles, SOURCE);
  }

  /** The column of the edges' second ends, or −1. */
  static int target(List<String> titles) {
    return find(titles, TARGET);
  }

  /** The column that is called weight, or −1. */
  static int weight(List<String> titles) {
    return find(titles, WEIGHT);
  }

  /** Whether this is a title of either end of the edges. */
  static boolean namesAnEnd(String title) {
    return source(List.of(title)) == 0 || target(List.of(title)) == 0;
  }

  /** Whether a column of numbers under this title may be taken for the weights. */
  static boolean mayBeWeight(String title) {
    return !NO_WEIGHT.matcher(Titles.plain(title)).matches();
  }

  /** Whether this is what pandas and R put above the rows' index. */
  static boolean isRowIndex(String title) {
    return ROW_INDEX.matcher(Titles.plain(title)).matches();
  }

  /** The common stem of titles such as gene1 and gene2, or user_a and user_b; else empty. */
  static String stem(String first, String second) {
    String plain = Titles.plain(first);
    return NUMBERED_PAIR.matcher(plain + " " + Titles.plain(second)).matches()
        ? plain.substring(0, plain.length() - 1)
        : "";
  }

  private static int find(List<String> titles, Pattern pattern) {
    return IntStream.range(0, titles.size())
        .filter(k -> pattern.matcher(Titles.plain(titles.get(k))).matches())
        .findFirst()
        .orElse(-1);
  }
}
