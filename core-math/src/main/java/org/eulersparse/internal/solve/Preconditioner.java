package org.eulersparse.internal.solve;

import org.eulersparse.internal.graph.Panel;

/** A rough, symmetric and definite inverse of a Laplacian. */
@FunctionalInterface
public interface Preconditioner {
  /** A view of the inverse times a panel, to be consumed once. */
  Panel apply(Panel residual);
}
