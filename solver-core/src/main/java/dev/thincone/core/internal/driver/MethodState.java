package dev.thincone.core.internal.driver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a stage needs, beside its point, to go on as it would have: named arrays of numbers. A stage
 * must also do without any of them, since other releases may have saved others.
 */
public final class MethodState {

  private final Map<String, double[]> arrays = new LinkedHashMap<>();

  /** Sets an array, without copying it. Its name consists of letters and digits. */
  public MethodState put(String name, double... values) {
    arrays.put(name, values);
    return this;
  }

  /** The array of this name; of length zero if there is none. */
  public double[] array(String name) {
    return arrays.getOrDefault(name, new double[0]);
  }

  /** The number of this name, or the fallback if there is none. */
  public double number(String name, double fallback) {
    return array(name).length == 1 ? array(name)[0] : fallback;
  }

  /** The same for a number that must be positive. */
  public double positive(String name, double fallback) {
    return number(name, 0) > 0 ? number(name, 0) : fallback;
  }

  /** The names, in the order in which they were set. */
  public Set<String> names() {
    return Collections.unmodifiableSet(arrays.keySet());
  }
}
