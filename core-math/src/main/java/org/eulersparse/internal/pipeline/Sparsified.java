package org.eulersparse.internal.pipeline;

import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Figures;

/** A sparsifier as persisted rows, in the user's ids and units, with the figures of its run. */
public record Sparsified(Shards<Rows> arcs, Figures.Sparsification figures) {}
