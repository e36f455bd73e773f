package org.eulersparse.spark.internal.io.delimited;

import java.util.List;
import java.util.Optional;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Decides the grammar of delimited text from the start of its first file. */
public final class Delimited {
  private Delimited() {}

  /** The grammar of the layout that the options give, or the name, banner or sample shows. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    Head head = input.scanFirst(lines -> Head.read(lines, options.linesToSkip()));
    Banner banner = Banner.of(head, input.first());
    Sample sample = Dialects.sample(head, input, options, banner.konect());
    Format given = options.format();
    if (given == Format.MATRIX || options.matrixFrom() != null) {
      return MatrixGrammar.of(MatrixShape.given(sample, input, options), input, options);
    } else if (given == Format.ADJLIST) {
      return AdjacencyList.of(sample, options, List.of());
    } else if (given == Format.EDGEINDEX) {
      return EdgeIndex.of(sample, input, options);
    } else if (given == Format.EDGELIST
        || options.choosesColumns()
        || banner.konect()
        || !PartitionColumns.wanted(input.partitionKeys(), options).isEmpty()) {
      return new EdgeListSniffer(sample, banner, input, options).grammar();
    }
    String name = input.contentName();
    if (banner.adjacencyList() || name.endsWith("adjlist") || AdjacencyList.isMultiline(sample)) {
      return AdjacencyList.of(sample, options, List.of());
    }
    Optional<MatrixShape> matrix = MatrixShape.find(sample, input, options);
    if (matrix.isPresent()) {
      return MatrixGrammar.of(matrix.get(), input, options);
    } else if (AdjacencyList.fits(sample, name.endsWith(".adj"))) {
      String doubt =
          input.first()
              + " was read as an adjacency list: each line is a vertex and its successors."
              + " --format adjlist confirms; --src-col and --dst-col read it as columns.";
      return AdjacencyList.of(sample, options, List.of(doubt));
    }
    return new EdgeListSniffer(sample, banner, input, options).grammar();
  }
}
