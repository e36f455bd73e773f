package org.eulersparse.internal.graph;

/** A tile as parallel arrays. */
record ArrayTile(
    int[] sources,
    int[] targets,
    double[] weights,
    double[] resistances,
    double[] sensitivities,
    double[] importances)
    implements Tile {
  static final double[] NONE = new double[0];

  @Override
  public int size() {
    return sources.length;
  }

  @Override
  public int src(int arc) {
    return sources[arc];
  }

  @Override
  public int dst(int arc) {
    return targets[arc];
  }

  @Override
  public double weight(int arc) {
    return weights[arc];
  }

  @Override
  public double resistance(int arc) {
    return resistances[arc];
  }

  @Override
  public double sensitivity(int arc) {
    return sensitivities.length > 0 ? sensitivities[arc] : resistances[arc];
  }

  @Override
  public double importance(int arc) {
    return importances.length > 0 ? importances[arc] : sensitivity(arc);
  }
}
