package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * Tiles that are {@link Parts}, each with its own {@link Numbering}. A part's rows lie beside its
 * arcs, and a pass shuffles only the rows that are ghosts somewhere.
 */
final class GhostTiling implements Tiling {
  private final Parts parts;
  private final VertexSet vertexSet;
  private final Shards<Numbering> numberings;
  private final Shards<Halo> halos;
  private final TileBounds[] bounds;
  private int holders;

  /** What a part has of its own, with its routing table. */
  private record Routed(Halo halo, double[] rows) implements Serializable {}

  /** The tiling for some graphs, whose tiles hold their arcs in global numbers. */
  GhostTiling(VertexSet vertexSet, Parts parts, Shards<List<Tile>> tiles) {
    this.parts = parts;
    this.vertexSet = vertexSet;
    Ranges ranges = parts.ranges();
    numberings =
        tiles.map((i, own) -> Numbering.of(ranges.start(i), ranges.start(i + 1), own)).persist();
    Shards<List<Halo.Export>> exports =
        numberings.exchange(
            vertexSet.arcEngine(),
            parts.tiles(),
            (i, own, shuffle) -> Halo.request(parts, i, own, shuffle),
            (int i, List<Halo.Export> received) -> List.copyOf(received));
    halos =
        vertexSet
            .toVertexEngine(
                numberings.zip(
                    exports,
                    (i, own, wanted) ->
                        new Halo(
                            own.below(),
                            ranges.size(i),
                            own.bounds().rows(),
                            Halo.imports(parts, own),
                            wanted)))
            .persist();
    bounds =
        halos
            .collect((i, halo) -> TileBounds.square(ranges.start(i) - halo.own(), halo.rows()))
            .toArray(TileBounds[]::new);
  }

  @Override
  public ArcPartitioner partitioner() {
    return parts;
  }

  @Override
  public Task.Make<TileBounds> bounds() {
    int[] firsts = Arrays.stream(bounds).mapToInt(TileBounds::firstRow).toArray();
    int[] counts = Arrays.stream(bounds).mapToInt(TileBounds::rows).toArray();
    return i -> TileBounds.square(firsts[i], counts[i]);
  }

  @Override
  public <T, R> Shards<R> withNumbering(Shards<T> tiles, Task.Combine<T, Numbering, R> combine) {
    return tiles.zip(numberings, combine);
  }

  @Override
  public <T, R> Shards<R> read(
      Shards<T> tiles, Panel panel, Pass.Ends ends, Task.Combine<T, TileRows, R> combine) {
    int width = panel.width();
    Ranges ranges = parts.ranges();
    Shards<Routed> own = routed(panel.groups());
    Task.Combine<Routed, List<double[]>, TileRows> assemble =
        (i, part, received) -> {
          double[] rows = part.halo().assemble(part.rows(), width, ends, received);
          return new TileRows(
              TileBounds.square(ranges.start(i) - part.halo().own(), part.halo().rows()),
              width,
              rows,
              rows);
        };
    if (staysLocal(ends)) {
      return tiles.zip(own.map((i, part) -> assemble.apply(i, part, List.of())), combine);
    }
    Shards<List<double[]>> ghosts =
        gather(
            own,
            vertexSet.vertexEngine(),
            (i, part, shuffle) -> part.halo().export(part.rows(), width, ends, shuffle));
    return tiles.zip(own.zip(ghosts, assemble), combine);
  }

  @Override
  public Panel fold(VertexSet target, Pass.Output output, Shards<TileRows> written) {
    Shards<double[]> view =
        vertexSet.toVertexEngine(written.map((i, out) -> output.rounded(out.rows())));
    Task.Combine<Routed, List<double[]>, double[]> fold =
        (i, part, returned) -> part.halo().fold(part.rows(), output, returned);
    if (staysLocal(output.ends())) {
      Shards<double[]> groups = routed(view).map((i, part) -> fold.apply(i, part, List.of()));
      return new Panel(target, output.width(), groups.persist());
    }
    try (Shards<double[]> stored = view.persist()) {
      Shards<Routed> own = routed(stored);
      Shards<List<double[]>> returned =
          gather(
              own,
              vertexSet.vertexEngine(),
              (i, part, shuffle) -> part.halo().returnGhosts(part.rows(), output, shuffle));
      return new Panel(target, output.width(), own.zip(returned, fold).persist());
    }
  }

  @Override
  public Shards<Rows> label(Shards<Tile> tiles, Shards<Ids> ids) {
    Shards<List<Ids>> ghosts =
        gather(
            ids.zip(
                halos,
                (i, own, halo) ->
                    halo.exports().stream()
                        .map(export -> Map.entry(export.tile(), own.select(export.rows(), 0)))
                        .toList()),
            vertexSet.arcEngine(),
            (i, exports, shuffle) ->
                exports.forEach(export -> shuffle.send(export.getKey(), export.getValue())));
    Shards<Ids> local =
        ids.zip(
                halos,
                (i, own, halo) ->
                    Map.entry(
                        own,
                        (int) halo.imports().stream().filter(ghost -> ghost.owner() < i).count()))
            .zip(
                ghosts,
                (i, own, received) -> {
                  List<Ids> all = new ArrayList<>(received);
                  all.add(own.getValue(), own.getKey());
                  return Ids.concat(all);
                });
    Task.Make<TileBounds> numbers = bounds();
    return tiles.zip(
        local,
        (i, tile, column) -> {
          int first = numbers.apply(i).firstRow();
          return new Rows(
              column.select(tile.sources(), first),
              column.select(tile.targets(), first),
              tile.weights());
        });
  }

  @Override
  public Persisted retain() {
    holders++;
    Scope once = new Scope();
    once.own(
        () -> {
          if (--holders == 0) {
            numberings.close();
            halos.close();
          }
        });
    return once::close;
  }

  private Shards<Routed> routed(Shards<double[]> rows) {
    return halos.zip(rows, (i, halo, own) -> new Routed(halo, own));
  }

  private boolean staysLocal(Pass.Ends ends) {
    return parts.tiles() == 1 || (ends == Pass.Ends.SOURCES && parts.hubs().length == 0);
  }

  /** A view of the messages for each part, by rising sender. */
  private <T, M> Shards<List<M>> gather(Shards<T> from, Engine engine, Task.Scatter<T, M> scatter) {
    return from.exchange(engine, parts.tiles(), scatter, (i, received) -> received);
  }
}
