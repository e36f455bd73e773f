package org.eulersparse.spark.internal.engine;

import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Scope;

/**
 * How to build the RDD of a view. Building is put off until the view is consumed, so that its
 * shuffles and broadcasts last for exactly that job.
 */
@FunctionalInterface
interface RddPlan<T> {
  /** Builds the RDD, and leaves with the scope what must be freed after its job. */
  RDD<Payload<T>> build(Scope scope);
}
