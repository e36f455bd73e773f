package org.eulersparse.spark.internal.engine;

import org.eulersparse.internal.engine.Engine;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.EngineContract;

class SparkEngineContractTest extends EngineContract {
  @Override
  protected Engine engine() {
    return new SparkEngine(LocalSpark.session());
  }
}
