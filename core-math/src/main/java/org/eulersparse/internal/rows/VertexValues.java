package org.eulersparse.internal.rows;

import java.io.Serializable;

/** A batch of rows {@code (id, value)}. */
public record VertexValues(Ids id, double[] value) implements Serializable {}
