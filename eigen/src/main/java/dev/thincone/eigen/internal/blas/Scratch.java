package dev.thincone.eigen.internal.blas;

/** A reusable array of doubles, with arbitrary contents. Closing returns it to its pool. */
public final class Scratch implements AutoCloseable {
  /** A source of scratch arrays; safe for concurrent use. */
  public static final class Source {
    private final Pool<Scratch> pool = new Pool<>(() -> new Scratch(this));

    /** Lends an array of at least this length. */
    public Scratch take(int length) {
      Scratch scratch = pool.take();
      if (scratch.values.length < length) {
        scratch.values = new double[length];
      }
      return scratch;
    }
  }

  private final Source source;
  private double[] values = new double[0];

  private Scratch(Source source) {
    this.source = source;
  }

  public double[] values() {
    return values;
  }

  @Override
  public void close() {
    source.pool.give(this);
  }
}
