package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Labels that a file spells out, numbered as they first appear. */
public final class LabelTable implements Labels {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  private final String title;

  public LabelTable() {
    this("");
  }

  /** The title is that of the column that holds the labels, or empty. */
  public LabelTable(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The index of a name, which is added if it is new. */
  public int intern(String name) {
    Integer known = indices.putIfAbsent(name, names.size());
    if (known != null) {
      return known;
    }
    names.add(name);
    return names.size() - 1;
  }

  @Override
  public int count() {
    return names.size();
  }

  @Override
  public String name(int index) {
    return names.get(index);
  }

  @Override
  public int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }
}
