package dev.thincone.datasets.internal.peers;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A stretch of a solver's text, searched for figures. */
record Log(String text) {
  /** A number, as a group of a pattern. */
  static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";

  boolean has(String pattern) {
    return matcher(pattern).find();
  }

  /** The first match's first group, or the empty string. */
  String first(String pattern) {
    Matcher matcher = matcher(pattern);
    return matcher.find() ? matcher.group(1).strip() : "";
  }

  /** The last match's first group, or the empty string. */
  String last(String pattern) {
    return matcher(pattern)
        .results()
        .reduce((earlier, later) -> later)
        .map(match -> match.group(1).strip())
        .orElse("");
  }

  /** The number that first follows a pattern, or NaN. */
  double after(String pattern) {
    return parse(first(pattern + "[ \\t]*" + NUMBER));
  }

  /** The six numbers that follow a pattern; any other word counts as NaN. */
  double[] errorsAfter(String pattern) {
    double[] errors = Output.noErrors();
    String[] words = first(pattern + "(.*)").split("\\s+", -1);
    for (int k = 0; k < Math.min(errors.length, words.length); k++) {
      errors[k] = parse(words[k]);
    }
    return errors;
  }

  /** The stretches that start where a pattern matches. Text before the first goes with it. */
  List<Log> split(String pattern) {
    int[] starts =
        IntStream.concat(
                IntStream.of(0),
                matcher(pattern).results().skip(1).mapToInt(match -> match.start()))
            .toArray();
    return IntStream.range(0, starts.length)
        .mapToObj(
            k ->
                new Log(
                    text.substring(
                        starts[k], k + 1 < starts.length ? starts[k + 1] : text.length())))
        .toList();
  }

  static double parse(String word) {
    return word.matches(NUMBER) ? Double.parseDouble(word) : Double.NaN;
  }

  private Matcher matcher(String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
  }
}
