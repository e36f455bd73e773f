package org.eulersparse.spark.internal.python;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/**
 * The jobs as a data source, which is the one way into a JVM library that both classic PySpark and
 * Spark Connect offer. Every request has the option {@code call}: JSON with a random {@code id}.
 *
 * <p><em>Writing</em> a DataFrame runs a job on it, and leaves any table as a temporary view.
 * <em>Reading</em> opens a call, asks for its status, releases its tables or closes it. The answer
 * is the metadata of the schema, so that it needs no task and comes at once while the executors are
 * busy.
 */
public final class JobSource implements CreatableRelationProvider, RelationProvider {
  private static final Map<String, SparkCall> CALLS = new ConcurrentHashMap<>();

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> options,
      Dataset<Row> data) {
    Message message = Message.parse(options.apply("call"));
    SparkCall call = CALLS.get(message.text("id"));
    if (call != null) {
      call.send(message, data);
    }
    return new StatusRelation(context, "{}");
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> options) {
    Message message = Message.parse(options.apply("call"));
    String id = message.text("id");
    String action = message.text("action");
    if (action.equals("open")) {
      CALLS.values().removeIf(SparkCall::isOrphaned);
      CALLS.putIfAbsent(id, new SparkCall(context.sparkSession()));
    }
    SparkCall call = action.equals("close") ? CALLS.remove(id) : CALLS.get(id);
    if (call == null) {
      return new StatusRelation(context, "{}");
    }
    if (action.equals("close")) {
      call.close();
    } else if (action.equals("release")) {
      call.releaseTables();
    }
    return new StatusRelation(context, call.status());
  }

  /** Spark 4 asks this of every column, also of those that no job reads. */
  @Override
  public boolean supportsDataType(DataType type) {
    return true;
  }

  private static final class StatusRelation extends BaseRelation {
    private final SQLContext context;
    private final String status;

    StatusRelation(SQLContext context, String status) {
      this.context = context;
      this.status = status;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return new StructType()
          .add(
              "status",
              DataTypes.StringType,
              true,
              new MetadataBuilder().putString("json", status).build());
    }
  }
}
