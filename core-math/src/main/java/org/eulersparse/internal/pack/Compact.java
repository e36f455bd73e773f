package org.eulersparse.internal.pack;

import java.io.Serializable;

/** A value that is stored as it is even when memory is short, since packing would gain little. */
public interface Compact extends Serializable {}
