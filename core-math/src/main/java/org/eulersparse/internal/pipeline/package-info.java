/** Internal. The jobs that users run, each a short sequence of the other packages' stages. */
@NullMarked
package org.eulersparse.internal.pipeline;

import org.jspecify.annotations.NullMarked;
