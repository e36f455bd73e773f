package org.eulersparse.spark.internal.io.delimited;

import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Decides the grammar of delimited text from the start of its first file. */
public final class Delimited {
  private Delimited() {}

  /** The grammar of the files. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    Head head = input.scanFirst(lines -> Head.read(lines, options.linesToSkip()));
    Banner banner = Banner.of(head, input.first());
    Sample sample = Dialects.sample(head, input, options, banner.konect());
    Layout layout = Layout.of(sample, banner, input, options);
    return switch (layout.format()) {
      case MATRIX -> MatrixGrammar.of(layout.matrix().orElseThrow(), input, options);
      case ADJLIST -> AdjacencyList.of(sample, options, layout.warnings());
      case EDGEINDEX -> EdgeIndex.of(sample, input, options);
      default -> EdgeList.of(sample, banner, input, options);
    };
  }
}
