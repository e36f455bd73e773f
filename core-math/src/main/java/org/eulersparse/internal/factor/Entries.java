package org.eulersparse.internal.factor;

import java.util.Arrays;

/** A growing list of pairs of a vertex and a weight. */
final class Entries {
  int[] vertex = new int[16];
  double[] weight = new double[16];
  int size;

  void add(int to, double value) {
    if (size == vertex.length) {
      vertex = Arrays.copyOf(vertex, Math.addExact(size, size / 2));
      weight = Arrays.copyOf(weight, vertex.length);
    }
    vertex[size] = to;
    weight[size++] = value;
  }

  double total() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weight[i];
    }
    return total;
  }

  void swap(int i, int j) {
    int v = vertex[i];
    vertex[i] = vertex[j];
    vertex[j] = v;
    double w = weight[i];
    weight[i] = weight[j];
    weight[j] = w;
  }
}
