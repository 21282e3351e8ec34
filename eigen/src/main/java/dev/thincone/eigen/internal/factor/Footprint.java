package dev.thincone.eigen.internal.factor;

/**
 * The sizes of a factor whose supernodes are cut into panels.
 *
 * @param panels the number of panels
 * @param indices the length of all lists of rows
 * @param values the doubles in all panels
 * @param tallest the greatest height of a panel
 * @param widest the greatest width of a panel
 */
record Footprint(int panels, long indices, long values, int tallest, int widest) {
  /**
   * The most columns of a panel. BLAS is near its peak at this width, and little storage is lost
   * above the diagonal.
   */
  static final int PANEL_WIDTH = 256;

  static Footprint of(Supernodes supernodes) {
    int panels = 0;
    long indices = 0;
    long values = 0;
    int tallest = 0;
    int widest = 0;
    for (int s = 0; s < supernodes.count(); s++) {
      int height = supernodes.heights()[s];
      indices += height;
      tallest = Math.max(tallest, height);
      for (int done = 0; done < supernodes.width(s); done += PANEL_WIDTH) {
        int width = Math.min(PANEL_WIDTH, supernodes.width(s) - done);
        panels++;
        values += (long) (height - done) * width;
        widest = Math.max(widest, width);
      }
    }
    return new Footprint(panels, indices, values, tallest, widest);
  }

  /** The doubles in a workspace of this width; a spare column spares netlib from copying views. */
  long workspace(int width) {
    return tallest * (width + 1L);
  }
}
