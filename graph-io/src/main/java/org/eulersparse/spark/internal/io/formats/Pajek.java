package org.eulersparse.spark.internal.io.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.VertexRange;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextDecoder;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A Pajek network. Its sections give each line its meaning, so one task reads all of it.
 *
 * @param undirected whether it has edges and no arcs; beside arcs, an edge becomes two arcs
 * @param labelled whether the labels serve as ids, which takes a distinct one for each vertex
 * @param transposed whether the columns of a *Matrix are the sources
 */
public record Pajek(
    boolean undirected,
    boolean labelled,
    boolean weighted,
    boolean transposed,
    VertexRange vertices,
    List<String> warnings)
    implements Grammar {
  private enum Section {
    NONE,
    VERTICES,
    ARCS,
    EDGES,
    ARCSLIST,
    EDGESLIST,
    MATRIX,
    OTHER_OBJECT
  }

  /** Reads the whole file once, to see its labels and which sections hold links. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    TextDecoder silent = new TextDecoder((doubt, text) -> {}, input.encoding() != null);
    SectionParser whole = new SectionParser(silent, !options.unweighted(), false);
    input.scanFirst(whole::acceptAll);
    if (options.matrixFrom() != null && !whole.hasMatrix) {
      throw ReadOptions.notAMatrix(input.first().toString());
    }
    return Values.within(input.first(), () -> whole.grammar(input.first(), options));
  }

  @Override
  public String description() {
    return "Pajek"
        + (undirected ? ", undirected" : "")
        + "; ids are the vertices' "
        + (labelled ? "labels" : "numbers")
        + (transposed ? ", source column, target row" : "")
        + (weighted ? ", weights as given or 1" : ", weight 1 for each link");
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new SectionParser(sink.decoder(), weighted, transposed) {
      @Override
      void link(long from, long to, double weight, boolean edge) {
        arc(from, to, weight);
        if (edge && !undirected && from != to) {
          arc(to, from, weight);
        }
      }

      @Override
      public void finish() {
        super.finish();
        if (labelled) {
          labels.values().forEach(sink::vertex);
        }
      }

      private void arc(long from, long to, double weight) {
        if (labelled) {
          sink.arc(labels.getOrDefault(from, ""), labels.getOrDefault(to, ""), weight);
        } else {
          sink.arc(from, to, weight);
        }
      }
    };
  }

  /** Goes through the sections, and counts the links unless a subclass takes them. */
  private static class SectionParser implements Parser {
    final Map<Long, String> labels = new HashMap<>();
    final boolean readsWeights;
    long vertices = -1;
    boolean hasMatrix;
    private final boolean turns;
    private final Fields fields = new Fields(Fields.SPACES);
    private final TextDecoder decoder;
    private Section section = Section.NONE;
    private boolean linksBegun;
    private long cells;
    private boolean arcs;
    private boolean edges;
    private long links;

    SectionParser(TextDecoder decoder, boolean readsWeights, boolean turns) {
      this.turns = turns;
      this.decoder = decoder;
      this.readsWeights = readsWeights;
    }

    /** Counts a link. A subclass also keeps its ends and weight. */
    @SuppressWarnings("UnusedVariable")
    void link(long from, long to, double weight, boolean edge) {
      links++;
      edges |= edge;
      arcs |= !edge;
    }

    Pajek grammar(Location file, ReadOptions options) {
      boolean labelled = !labels.isEmpty() && new HashSet<>(labels.values()).size() == vertices;
      return new Pajek(
          edges && !arcs,
          labelled,
          readsWeights,
          options.fromColumns(),
          labelled ? VertexRange.NONE : VertexRange.of(1, vertices, links, options),
          labelled || labels.isEmpty()
              ? List.of()
              : List.of(
                  file
                      + ": not every vertex has a label of its own, so the vertex numbers are the ids."));
    }

    @Override
    public void accept(Lines line) {
      int first = line.firstVisible();
      if (first == '*') {
        begin(List.of(line.text().strip().toLowerCase(Locale.ROOT).split("\\s+", -1)));
      } else if (first >= 0 && first != '%' && section != Section.OTHER_OBJECT) {
        if (!fields.trySplit(line)) {
          throw new BadInputException(
              "the quotes in " + Values.show(line.text()) + " do not pair up.");
        }
        switch (section) {
          case VERTICES -> label();
          case ARCS, EDGES -> pair();
          case ARCSLIST, EDGESLIST -> list();
          case MATRIX -> matrixRow();
          default ->
              throw new BadInputException(
                  "expected *Vertices but found " + Values.show(line.text()) + ".");
        }
      }
    }

    private void begin(List<String> words) {
      endMatrix();
      String name = words.get(0);
      if (name.matches("\\*(partition|vector|permutation|cluster|hierarchy)")) {
        section = Section.OTHER_OBJECT;
      } else if (name.equals("*vertices") && section != Section.OTHER_OBJECT) {
        if (vertices >= 0 || words.size() < 2 || !words.get(1).matches("[0-9]{1,18}")) {
          throw new BadInputException("expected one *Vertices line, with the number of vertices.");
        }
        vertices = Long.parseLong(words.get(1));
        if (vertices > Integer.MAX_VALUE) {
          throw new BadInputException(
              vertices + " vertices are declared; the limit is " + Integer.MAX_VALUE + ".");
        }
        section = Section.VERTICES;
      } else if (name.matches("\\*(arcs|edges|arcslist|edgeslist|matrix)") && vertices >= 0) {
        section = Section.valueOf(name.substring(1).toUpperCase(Locale.ROOT));
        linksBegun = true;
        hasMatrix |= section == Section.MATRIX;
      } else if (name.equals("*network") && !linksBegun) {
        section = Section.NONE;
      } else if (!name.equals("*vertices")) {
        throw new BadInputException(
            Values.show(name)
                + " is out of place. A file holds one network: *Vertices,"
                + " then *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix.");
      }
    }

    private void label() {
      long vertex = vertex(0);
      String label = fields.count() > 1 ? fields.text(1, decoder) : "";
      if (!label.isEmpty() && labels.put(vertex, label) != null) {
        throw new BadInputException("vertex " + vertex + " is listed twice.");
      }
    }

    private void pair() {
      if (fields.count() < 2) {
        throw new BadInputException("a link needs two vertices.");
      }
      // Drawing options, such as "c Blue", may follow the vertices at once.
      boolean hasWeight =
          readsWeights
              && fields.count() > 2
              && !(fields.count() > 3
                  && fields.text(2).matches("[a-zA-Z]{1,2}[12]?|lphi|fos|font"));
      link(
          vertex(0),
          vertex(1),
          hasWeight ? fields.signed(2, WeightSyntax.PLAIN) : 1,
          section == Section.EDGES);
    }

    private void list() {
      long from = vertex(0);
      for (int field = 1; field < fields.count(); field++) {
        link(from, vertex(field), 1, section == Section.EDGESLIST);
      }
    }

    private void matrixRow() {
      for (int field = 0; field < fields.count(); field++, cells++) {
        if (cells == vertices * vertices) {
          throw new BadInputException(
              "the matrix has more than " + vertices + " by " + vertices + " values.");
        }
        double weight = fields.signed(field, WeightSyntax.PLAIN);
        if (weight != 0) {
          long row = cells / vertices + 1;
          long column = cells % vertices + 1;
          link(turns ? column : row, turns ? row : column, readsWeights ? weight : 1, false);
        }
      }
    }

    private void endMatrix() {
      if (section == Section.MATRIX && cells != vertices * vertices) {
        throw new BadInputException(
            "the matrix ends after " + cells + " of " + vertices + " by " + vertices + " values.");
      }
      cells = 0;
    }

    @Override
    public void finish() {
      endMatrix();
      if (vertices < 0) {
        throw new BadInputException("the file has no *Vertices line.");
      }
    }

    private long vertex(int field) {
      return fields.vertex(field, vertices);
    }
  }
}
