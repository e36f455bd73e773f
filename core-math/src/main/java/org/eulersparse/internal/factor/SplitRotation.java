package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;

/**
 * A {@link Rotation} whose heavy arcs are first split into pieces, which are spread evenly around
 * their circle. So a heavy arc is rotated many times and a light one once, and the fill grows by
 * the number of pieces, not by a factor.
 */
final class SplitRotation {
  /** A flow that self-loops have cut to this share has no digits left. */
  private static final double CANCELLED = 1e-12;

  private final double pieces;
  private final SplittableRandom random;
  private final Rotation rotation;

  /** About the flow through each vertex, without its self-loop. */
  private final double[] flow;

  /** For each source of the vertex that is going, the weight of its arc; else zero. */
  private final double[] sent;

  private final Entries in = new Entries();
  private final Entries out = new Entries();
  private final Entries inPieces = new Entries();
  private final Entries outPieces = new Entries();

  SplitRotation(Tile arcs, int vertices, double pieces, SplittableRandom random) {
    this.pieces = pieces;
    this.random = random;
    this.rotation = new Rotation(random);
    this.flow = new double[vertices];
    this.sent = new double[vertices];
    double[] received = new double[vertices];
    for (int arc = 0; arc < arcs.size(); arc++) {
      flow[arcs.src(arc)] += arcs.weight(arc);
      received[arcs.dst(arc)] += arcs.weight(arc);
    }
    Arrays.setAll(flow, vertex -> Math.max(flow[vertex], received[vertex]));
  }

  /** Replaces a vertex by arcs among its neighbours, and tells whether they are the exact ones. */
  boolean eliminate(int vertex, ShrinkingGraph graph) {
    graph.remove(vertex, in, out);
    double pivot = out.total();
    dropLoops(pivot);
    long pairs = (long) in.size * out.size;
    if (pairs > pieces + in.size + out.size) {
      // The sources' pieces are small enough for any target with the flow of the pivot.
      int[] inCounts = counts(in, own -> Math.max(1 / own, 1 / pivot));
      int[] outCounts = counts(out, own -> 1 / own - 1 / pivot);
      if (pairs > total(inCounts) + total(outCounts)) {
        spread(in, inCounts, inPieces);
        spread(out, outCounts, outPieces);
        rotation.rotate(inPieces, outPieces, pivot, 1, graph);
        return false;
      }
    }
    for (int i = 0; i < in.size; i++) {
      for (int j = 0; j < out.size; j++) {
        graph.add(in.vertex[i], out.vertex[j], in.weight[i] * (out.weight[j] / pivot));
      }
    }
    return true;
  }

  /** Takes from each neighbour's flow what now comes straight back to it. */
  private void dropLoops(double pivot) {
    for (int i = 0; i < in.size; i++) {
      sent[in.vertex[i]] = in.weight[i];
    }
    for (int j = 0; j < out.size; j++) {
      int vertex = out.vertex[j];
      double left = flow[vertex] - sent[vertex] * (out.weight[j] / pivot);
      flow[vertex] = left > CANCELLED * flow[vertex] ? left : 0;
    }
    for (int i = 0; i < in.size; i++) {
      sent[in.vertex[i]] = 0;
    }
  }

  /** The pieces of each arc, given what a unit of weight counts for at an end of some flow. */
  private int[] counts(Entries arcs, DoubleUnaryOperator share) {
    int[] counts = new int[arcs.size];
    for (int i = 0; i < counts.length; i++) {
      double weight = arcs.weight[i];
      double own = weight * share.applyAsDouble(Math.max(weight, flow[arcs.vertex[i]]));
      counts[i] = Math.max(1, (int) Math.ceil(pieces * Math.min(1, own)));
    }
    return counts;
  }

  /** Lists the pieces, with each at a random place in its own stretch of the circle. */
  private void spread(Entries arcs, int[] counts, Entries circle) {
    int total = Math.toIntExact(total(counts));
    int[] places = new int[total];
    int[] owners = new int[total];
    for (int i = 0, at = 0; i < counts.length; i++) {
      double stretch = (double) total / counts[i];
      for (int piece = 0; piece < counts[i]; piece++, at++) {
        places[at] = (int) ((piece + random.nextDouble()) * stretch);
        owners[at] = i;
      }
    }
    circle.size = 0;
    for (int at : Buckets.of(places, 0, total + 1).order()) {
      circle.add(arcs.vertex[owners[at]], arcs.weight[owners[at]] / counts[owners[at]]);
    }
  }

  private static long total(int[] counts) {
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    return total;
  }
}
