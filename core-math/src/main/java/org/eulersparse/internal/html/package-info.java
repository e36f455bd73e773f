/** Internal. The report of a run as one self-contained page, and the SVG charts in it. */
@NullMarked
package org.eulersparse.internal.html;

import org.jspecify.annotations.NullMarked;
