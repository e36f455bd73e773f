/**
 * Internal. The engine interface that every algorithm is written against, and the engine that runs
 * on threads. It knows nothing of graphs beyond pairs of vertices.
 */
@NullMarked
package org.eulersparse.internal.engine;

import org.jspecify.annotations.NullMarked;
