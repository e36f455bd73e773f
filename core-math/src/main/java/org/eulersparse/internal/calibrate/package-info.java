/** Internal. Changes of weights that keep chosen totals: degrees, and the weight of long arcs. */
@NullMarked
package org.eulersparse.internal.calibrate;

import org.jspecify.annotations.NullMarked;
