package org.eulersparse.spark.internal.io.webgraph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.webgraph.BvReader.NodeRange;

/** A BV graph, read in parallel by ranges of vertices that its offsets file locates. */
public final class WebGraphSource implements GraphSource {
  private static final String PARTS = "\\.(graph|properties|offsets)$";

  /** At about three bits an arc, a range holds from 0.7 to 11 million arcs. */
  private static final long LEAST_RANGE_BITS = 1 << 21;

  private static final long MOST_RANGE_BITS = 1 << 25;
  private static final long WANTED_RANGES = 16;
  private static final int MOST_LEAD = 1 << 12;

  private final Location.Status graph;
  private final Location.Status offsets;
  private final BvProperties properties;
  private final long rangeBits;

  /**
   * Opens a graph by its base name or any of its files.
   *
   * @param rangeBits the size of a task's range, or 0 to suit it to the graph
   */
  public WebGraphSource(Location path, long rangeBits) throws IOException {
    List<Location> files = files(path);
    for (Location needed : files.subList(0, 2)) {
      if (needed.look().kind() != Location.FileKind.FILE) {
        throw new BadInputException(
            "A WebGraph needs the file " + needed + ", which does not exist.");
      }
    }
    this.graph = files.get(0).look();
    this.properties = BvProperties.read(files.get(1));
    this.offsets = files.get(2).look();
    this.rangeBits =
        rangeBits > 0
            ? rangeBits
            : Math.max(
                LEAST_RANGE_BITS, Math.min(MOST_RANGE_BITS, 8 * graph.bytes() / WANTED_RANGES));
  }

  /** The graph, properties and offsets files of a base name, or of any one of them. */
  public static List<Location> files(Location path) {
    String base = path.name().replaceFirst(PARTS, "");
    return Stream.of(".graph", ".properties", ".offsets")
        .map(end -> path.sibling(base + end))
        .toList();
  }

  /** Whether the path is the base name or a file of a BV graph. */
  public static boolean isNamedBy(Location path) throws IOException {
    if (path.parent() == null) {
      return false;
    }
    List<Location> files = files(path);
    boolean part = files.stream().anyMatch(file -> file.name().equals(path.name()));
    return (part || path.look().kind() == Location.FileKind.ABSENT)
        && files.get(1).look().kind() == Location.FileKind.FILE;
  }

  @Override
  public String description() {
    return "WebGraph BV; ids are the vertex numbers from 0, weight 1 for each arc";
  }

  @Override
  public long estimatedRows() {
    return properties.arcs();
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    List<NodeRange> ranges = ranges(warn);
    Location file = graph.location();
    BvProperties settings = properties;
    return Piece.checked(
        engine.load(ranges.size(), i -> new BvReader(file, settings, ranges.get(i), budget)),
        this::review);
  }

  private void review(List<BvReader.RangeReport> outcomes) {
    for (var range :
        outcomes.stream().sorted(Comparator.comparingLong(BvReader.RangeReport::vertex)).toList()) {
      if (range.error() != null) {
        throw new BadInputException(
            graph.location()
                + " is damaged at vertex "
                + range.vertex()
                + ": "
                + range.error()
                + ".");
      }
    }
    long arcs = outcomes.stream().mapToLong(BvReader.RangeReport::arcs).sum();
    if (arcs != properties.arcs()) {
      throw new BadInputException(
          graph.location()
              + " holds "
              + arcs
              + " arcs, but its properties declare "
              + properties.arcs()
              + ".");
    }
  }

  private List<NodeRange> ranges(Consumer<String> warn) {
    long chain =
        properties.longestChain() < 0 ? MOST_LEAD : Math.min(MOST_LEAD, properties.longestChain());
    long lead = properties.window() * (chain + 1);
    if (offsets.kind() == Location.FileKind.FILE && lead <= MOST_LEAD) {
      try (Bits gaps = new Bits(offsets.location(), 0, properties.zetaK())) {
        return cut(gaps, (int) lead);
      } catch (BadInputException e) {
        throw new BadInputException(offsets.location() + " is damaged: " + e.getMessage() + ".", e);
      }
    }
    if (8 * graph.bytes() > MOST_RANGE_BITS) {
      warn.accept(
          graph.location()
              + " was read by one task, since "
              + (lead > MOST_LEAD
                  ? "its chains of references are long."
                  : "it has no .offsets file."));
    }
    return List.of(new NodeRange(0, properties.nodes(), new long[1], -1));
  }

  /** Streams through the offsets, and keeps only those around the start of each range. */
  private List<NodeRange> cut(Bits gaps, int lead) {
    List<NodeRange> ranges = new ArrayList<>();
    long[] recent = new long[lead + 1];
    long[] leading = {gaps.read(properties.offsets())};
    long position = leading[0];
    long first = 0;
    recent[0] = position;
    for (long vertex = 1; vertex <= properties.nodes(); vertex++) {
      position += gaps.read(properties.offsets());
      if (position > 8 * graph.bytes()) {
        throw new BadInputException(
            "it points past the end of " + graph.location() + ", which may be cut short");
      }
      recent[(int) (vertex % recent.length)] = position;
      if (vertex == properties.nodes() || position - leading[leading.length - 1] >= rangeBits) {
        ranges.add(new NodeRange(first, vertex, leading, position));
        first = vertex;
        leading =
            LongStream.rangeClosed(Math.max(0, vertex - lead), vertex)
                .map(v -> recent[(int) (v % recent.length)])
                .toArray();
      }
    }
    return ranges.isEmpty() ? List.of(new NodeRange(0, 0, new long[1], -1)) : ranges;
  }
}
