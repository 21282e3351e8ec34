package dev.thincone.datasets.internal.csv;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the usual titles of columns mean. Case, blanks and punctuation do not count. */
public enum Titles {
  /** The row numbers that pandas, R or a spreadsheet added. */
  INDEX("|unnamed0\\d?|index|idx|level0|rownames?|rowid"),

  /** A record's own key, which is not data. */
  KEY("id|key|(record|sample|point|obs|observation|edge|rating)(id|no|number)"),

  /** Text that describes a record. */
  REMARK(".*name|labels?|title|notes?|comments?|remarks?|description"),

  TIME(
      ".*timestamp.*|(unix|date)?time|date|day|when|year|ts|epoch|(created|updated|rated)(at|on)?"),

  ROW("rows?(id|index|label)?|i"),

  COLUMN("col(umn)?s?(id|index|label)?|j"),

  /** What the rows or the columns of a matrix often stand for. */
  ENTITY(
      "(user|customer|reviewer|person|subject|item|movie|film|product|book|song|track|artist|business|country|gene)s?(id|idx|index|name|no)?|u|[uim]id|isbn|asin"),

  VALUE(".*ratings?|values?|val|scores?|stars|entry|r|v"),

  RESPONSE("response|target|outcome|label|dependent"),

  RADIUS("radius|radii");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  /** Ends in the word id, as order_id and orderId do, and David does not. */
  private static final Pattern ENDS_IN_ID = Pattern.compile(".*([_. -][iI][dD]|\\p{Ll}I[dD])");

  private final Pattern pattern;

  Titles(String words) {
    pattern = Pattern.compile(words);
  }

  /** Whether a title has this meaning. */
  public boolean matches(String title) {
    return pattern.matcher(plain(title)).matches();
  }

  /** Whether a column under this title holds the labels of a matrix's rows or columns. */
  public static boolean namesLabels(String title) {
    return ROW.matches(title)
        || COLUMN.matches(title)
        || ENTITY.matches(title)
        || (endsInId(title) && !KEY.matches(title));
  }

  static boolean endsInId(String title) {
    return ENDS_IN_ID.matcher(title).matches();
  }

  /** Whether a title has any of these meanings. */
  static boolean isKnown(String title) {
    return !title.isEmpty() && Arrays.stream(values()).anyMatch(meaning -> meaning.matches(title));
  }

  /** A title in lower case, without blanks and punctuation. */
  public static String plain(String title) {
    return PUNCTUATION.matcher(title.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
