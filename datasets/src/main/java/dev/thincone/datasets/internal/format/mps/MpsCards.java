package dev.thincone.datasets.internal.format.mps;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Splits the data lines of MPS into checked fields, in fixed or free form. The forms differ only
 * where a name holds a blank. Such a line is read in the form in which it makes sense; if it does
 * in both, earlier lines decide.
 */
final class MpsCards {
  private final TextInput input;
  private final Labels rows;
  private final Labels columns;
  private boolean provenFree;
  private boolean provenFixed;

  MpsCards(TextInput input, Labels rows, Labels columns) {
    this.input = input;
    this.rows = rows;
    this.columns = columns;
  }

  /** The fields of a line, whose numbers are numbers and whose references are declared. */
  MpsCard split(MpsSection section, String line, List<String> words) throws InputException {
    Optional<MpsCard> free = free(section, words);
    Optional<String> fault =
        free.isEmpty() ? Optional.of("the line has too many fields") : fault(section, free.get());
    Optional<MpsCard> fixed =
        provenFree && fault.isEmpty() ? Optional.empty() : MpsCard.fixed(line);
    if (fixed.isPresent() && fixed.get().hasBlankInName()) {
      Optional<String> fixedFault = fault(section, fixed.get());
      if (fixedFault.isEmpty()) {
        if (fault.isEmpty() && !provenFixed) {
          throw input.error("the line means one thing in fixed form and another in free form");
        }
        provenFixed = true;
        return fixed.get();
      }
      fault = provenFixed && fault.isPresent() ? fixedFault : fault;
    }
    if (fault.isPresent()) {
      throw input.error(fault.get());
    }
    provenFree |= !provenFixed && !fixed.equals(free);
    return free.orElseThrow();
  }

  /** Free form leaves out the type where there is none, and may leave out the name of a set. */
  private static Optional<MpsCard> free(MpsSection section, List<String> words) {
    List<String> fields = new ArrayList<>(words);
    if (section != MpsSection.ROWS && section != MpsSection.BOUNDS) {
      fields.add(0, "");
    }
    boolean unnamed =
        switch (section) {
          case RHS, RANGES -> words.size() % 2 == 0;
          case BOUNDS -> words.size() == (needsValue(words.get(0)) ? 3 : 2);
          default -> false;
        };
    if (unnamed) {
      fields.add(1, "");
    }
    return MpsCard.of(fields);
  }

  private Optional<String> fault(MpsSection section, MpsCard card) {
    return switch (section) {
      case ROWS ->
          unless(
              !card.type().isEmpty()
                  && !card.owner().isEmpty()
                  && card.name().isEmpty()
                  && card.value().isEmpty()
                  && !card.hasSecondPair(),
              "a row needs a type and a name, and nothing else");
      case COLUMNS ->
          unless(!card.owner().isEmpty(), "the column has no name")
              .or(() -> pairs(card, rows, "row"));
      case RHS, RANGES -> pairs(card, rows, "row");
      case BOUNDS ->
          declared(card.name(), columns, "column")
              .or(
                  () ->
                      needsValue(card.type()) || !card.value().isEmpty()
                          ? numeric(card.value())
                          : Optional.empty())
              .or(() -> unless(!card.hasSecondPair(), "the line has too many fields"));
      default -> declared(card.owner(), columns, "column").or(() -> pairs(card, columns, "column"));
    };
  }

  private static Optional<String> pairs(MpsCard card, Labels names, String noun) {
    return unless(card.type().isEmpty(), "the line has too many fields")
        .or(() -> pair(card.name(), card.value(), names, noun))
        .or(
            () ->
                card.hasSecondPair()
                    ? pair(card.secondName(), card.secondValue(), names, noun)
                    : Optional.empty());
  }

  private static Optional<String> pair(String name, String value, Labels names, String noun) {
    return declared(name, names, noun).or(() -> numeric(value));
  }

  private static Optional<String> declared(String name, Labels names, String noun) {
    if (names.indexOf(name) >= 0) {
      return Optional.empty();
    }
    return Optional.of(
        name.isEmpty()
            ? "the line ends where a " + noun + " should be"
            : "the " + noun + " " + MpsCard.quoted(name) + " is not declared");
  }

  private static Optional<String> numeric(String value) {
    if (!Double.isNaN(MpsCard.number(value))) {
      return Optional.empty();
    }
    return Optional.of(
        value.isEmpty()
            ? "the line ends where a value should be"
            : "a value must be a number, but is " + MpsCard.quoted(value));
  }

  private static Optional<String> unless(boolean valid, String fault) {
    return valid ? Optional.empty() : Optional.of(fault);
  }

  private static boolean needsValue(String boundType) {
    return switch (boundType.toUpperCase(Locale.ROOT)) {
      case "FR", "MI", "PL" -> false;
      default -> true;
    };
  }
}
