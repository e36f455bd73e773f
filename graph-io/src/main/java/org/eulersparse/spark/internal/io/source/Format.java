package org.eulersparse.spark.internal.io.source;

/** The names of the formats, for options. {@code Formats} holds the descriptor of each. */
public enum Format {
  /** Delimited text, with the separator and the layout found from the content. */
  TEXT,
  TSV,
  CSV,
  /** Delimited text with a row for each arc. */
  EDGELIST,
  /** Delimited text with a row and a column for each vertex. */
  MATRIX,
  /** Delimited text in which each line is a vertex and its successors. */
  ADJLIST,
  /** Delimited text with a column for each arc: a row of sources above a row of targets. */
  EDGEINDEX,
  JSONL,
  MTX,
  PAJEK,
  DIMACS,
  METIS,
  /** The transitions of a Markov chain, as PRISM and Storm write them. */
  TRA,
  GRAPHML,
  GEXF,
  GML,
  PARQUET,
  ORC,
  /** A table of Spark's catalog, given by name. */
  TABLE,
  WEBGRAPH
}
