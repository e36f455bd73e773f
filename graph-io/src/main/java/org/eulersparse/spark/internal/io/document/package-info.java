/** Internal. GraphML, GEXF and GML: nested documents of nodes and edges, which the driver reads. */
@NullMarked
package org.eulersparse.spark.internal.io.document;

import org.jspecify.annotations.NullMarked;
