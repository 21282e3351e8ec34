package dev.thincone.spark.internal;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import scala.Function2;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Jobs whose results are used as they come, so that the driver never holds them all. */
public final class Jobs {
  private Jobs() {}

  /** Hands over each partition's number and only element, one at a time, on a thread of Spark's. */
  static <T> void asTheyEnd(JavaRDD<T> rdd, BiConsumer<Integer, T> handler) {
    Function2<Object, T, BoxedUnit> callback =
        (partition, result) -> {
          handler.accept((Integer) partition, result);
          return BoxedUnit.UNIT;
        };
    rdd.context().runJob(rdd.rdd(), new Only<T>(), callback, rdd.classTag());
  }

  /** The same in the order of the partitions, so that sums repeat to the bit. */
  public static <T> void inOrder(JavaRDD<T> rdd, Consumer<T> handler) {
    Map<Integer, T> early = new HashMap<>();
    int[] next = {0};
    asTheyEnd(
        rdd,
        (partition, result) -> {
          early.put(partition, result);
          for (T due = early.remove(next[0]); due != null; due = early.remove(++next[0])) {
            handler.accept(due);
          }
        });
  }

  /** A class, because Spark reads a lambda's bytecode anew for every job. */
  private static final class Only<T> extends AbstractFunction1<Iterator<T>, T>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public T apply(Iterator<T> partition) {
      return partition.toList().head();
    }
  }
}
