package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Labels;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Vertices that are named by increasing numbers.
 *
 * @param ids the numbers, or null if they run on from {@code first} without a gap
 */
public record VertexIds(int count, int first, int @Nullable [] ids) implements Labels {
  private static final Pattern ID = Pattern.compile("\\d{1,9}");

  /** The numbers first, first + 1, and so on. */
  public static VertexIds from(int first, int count) {
    return new VertexIds(count, first, null);
  }

  /** These numbers, which must increase. */
  public static VertexIds of(int[] ids) {
    boolean gapless = ids[ids.length - 1] - ids[0] == ids.length - 1;
    return new VertexIds(ids.length, ids[0], gapless ? null : ids);
  }

  public int id(int index) {
    return ids == null ? first + Objects.checkIndex(index, count) : ids[index];
  }

  @Override
  public String name(int index) {
    return Integer.toString(id(index));
  }

  @Override
  public int indexOf(String name) {
    if (!ID.matcher(name).matches()) {
      return -1;
    }
    int id = Integer.parseInt(name);
    int index = ids == null ? id - first : Arrays.binarySearch(ids, id);
    return index >= 0 && index < count ? index : -1;
  }
}
