package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.Labels;
import java.util.Objects;
import java.util.regex.Pattern;

/** The labels 1, 2, and so on. */
public record Numbering(int count) implements Labels {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  @Override
  public String name(int index) {
    return Integer.toString(Objects.checkIndex(index, count) + 1);
  }

  @Override
  public int indexOf(String name) {
    int number = NUMBER.matcher(name).matches() ? Integer.parseInt(name) : 0;
    return number <= count ? number - 1 : -1;
  }
}
