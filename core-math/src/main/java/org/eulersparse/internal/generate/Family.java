package org.eulersparse.internal.generate;

import java.util.Locale;

/** The kinds of generated graph. All but {@link #WEB} are Eulerian, and none has self-loops. */
public enum Family {
  COMPLETE("every arc, of weight 1; ignores the degree"),
  EULERIAN("a union of random permutations: an expander"),
  CLUSTERED("dense communities with few arcs between them"),
  GEOMETRIC("points in a square, joined both ways to those nearby"),
  WEB("power-law degrees, mostly local links, some sinks; not Eulerian"),
  LOLLIPOP("long paths hanging off a dense core"),
  CLIQUES("a chain of cliques, each tied to the next by one edge"),
  GRID("a square lattice; degree 4 gives the plain grid"),
  MULTISCALE("nested clusters with weights over 12 orders of magnitude"),
  HUB("one vertex holds half of all arcs; a small dense core holds the rest");

  private final String description;

  Family(String description) {
    this.description = description;
  }

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A few words for a help text. */
  public String description() {
    return description;
  }
}
