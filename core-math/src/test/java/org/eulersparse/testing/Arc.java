package org.eulersparse.testing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;

/** One row of a test graph. */
public record Arc(String src, String dst, double weight) implements Serializable {
  public static Arc of(long src, long dst, double weight) {
    return new Arc(Long.toString(src), Long.toString(dst), weight);
  }

  public List<String> pair() {
    return List.of(src, dst);
  }

  /** All rows of some shards, in order. */
  public static List<Arc> list(Shards<Rows> shards) {
    List<Arc> arcs = new ArrayList<>();
    shards
        .iterator()
        .forEachRemaining(
            rows -> {
              for (int row = 0; row < rows.size(); row++) {
                arcs.add(new Arc(rows.src().text(row), rows.dst().text(row), rows.value()[row]));
              }
            });
    return arcs;
  }

  /** The arcs as input, dealt out to some parts. */
  public static Batches<Rows> load(Engine engine, List<Arc> arcs, int parts) {
    List<Rows> batches = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      Rows.Builder rows = new Rows.Builder();
      for (int i = part; i < arcs.size(); i += parts) {
        rows.add(arcs.get(i).src, arcs.get(i).dst, arcs.get(i).weight);
      }
      batches.add(rows.build());
    }
    return engine.load(parts, part -> List.of(batches.get(part)).iterator());
  }
}
