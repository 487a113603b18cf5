package org.recourse.search.belief;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** The buffers of one thread, so that the inner loops allocate nothing. */
final class Workspace {
  final Batch batch = new Batch();
  final Particles particles = new Particles();
  final Simplex simplex;

  /** Holds one belief. */
  final double[] belief;

  /** The points that this thread has backed up. */
  long backups;

  private double[] doubles = new double[0];
  private double[] moreDoubles = new double[0];
  private double[] products = new double[0];
  private int[] ints = new int[0];

  Workspace(int dimension) {
    simplex = new Simplex(dimension);
    belief = new double[dimension];
  }

  /** A buffer of at least this length, with stale contents. */
  double[] doubles(int length) {
    doubles = DoubleArrays.grow(doubles, length, 0);
    return doubles;
  }

  /** Another one. */
  double[] moreDoubles(int length) {
    moreDoubles = DoubleArrays.grow(moreDoubles, length, 0);
    return moreDoubles;
  }

  /** One for a lookup, which leaves the others alone. */
  double[] products(int length) {
    products = DoubleArrays.grow(products, length, 0);
    return products;
  }

  int[] ints(int length) {
    ints = IntArrays.grow(ints, length, 0);
    return ints;
  }
}
