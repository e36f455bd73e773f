package org.eulersparse.spark.internal.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.LocalTable;
import org.eulersparse.internal.api.MemoryJobs;
import org.eulersparse.internal.api.OpenWalk;
import org.eulersparse.internal.api.OutputColumn;
import org.eulersparse.internal.api.Question;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.index.IdTable;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.jspecify.annotations.Nullable;

/** A call on arrays, through JPype. Ids come and go as positions in a list that Python holds. */
public final class ArrayCall extends Call {
  private List<ArrayGraph> graphs = List.of();
  private List<IdList> lists = List.of();
  private @Nullable OpenWalk walk;
  private @Nullable Job<?> latest;
  private LocalTable table = LocalTable.of(null);

  /** Runs the job that a message names. A question comes with the graph of its walk. */
  public void send(String json, ArrayGraph[] newGraphs, IdList[] newLists) {
    graphs = List.of(newGraphs);
    lists = List.of(newLists);
    dispatch(Message.parse(json));
  }

  @Override
  Finished<?, ?> run(Job<?> job, Request request, Message message) {
    List<Function<Engine, Batches<Rows>>> loaders = new ArrayList<>();
    graphs.forEach(graph -> loaders.add(graph::load));
    Finished<LocalTable, ?> finished =
        MemoryJobs.run(job, request, loaders, lists, message.text("data"));
    latest = job;
    table = finished.table();
    return finished;
  }

  @Override
  WalkSummary open(Request request) {
    walk = MemoryJobs.walk(request, graphs.get(0)::load);
    return walk.report();
  }

  @Override
  WalkSummary ask(Question question, Request request, Message message) {
    OpenWalk open = Objects.requireNonNull(walk);
    latest = question.job();
    table = MemoryJobs.ask(open, question, request, lists);
    return open.report();
  }

  @Override
  public void close() {
    super.close();
    if (walk != null) {
      walk.close();
    }
  }

  /** The columns of the latest table: an int[] of positions for ids, and a double[] for numbers. */
  public Object[] table() {
    Job<?> job = Objects.requireNonNull(latest);
    int ids = job.idColumns();
    return IntStream.range(0, job.columns().size())
        .<Object>mapToObj(
            column -> column < ids ? positions(job, column) : table.numbers(column - ids))
        .toArray();
  }

  /** Chooses among the columns of a table in Python as among those of any other table. */
  public void chooseColumns(String json) {
    Message message = Message.parse(json);
    List<String> numeric = message.texts("numeric");
    record(
        () -> {
          Columns chosen =
              Columns.named(
                  message.texts("names"),
                  column -> Boolean.parseBoolean(numeric.get(column)),
                  true,
                  columns(message.options(List.of())));
          put("columns", List.of(chosen.src(), chosen.dst(), chosen.weight()));
          chosen.warnings().forEach(this::warn);
        });
  }

  /** Above 0 for a column name that speaks for a source, and below for a target. */
  public static int direction(String name) {
    return ColumnNames.direction(name);
  }

  /** Groups count in the order of their first rows. Without a graph, an id is its own position. */
  private int[] positions(Job<?> job, int column) {
    if (graphs.isEmpty()) {
      return Arrays.stream(table.integers(column)).mapToInt(Math::toIntExact).toArray();
    }
    boolean grouped =
        job.columns().get(column).kind() == OutputColumn.Content.GROUP
            && !lists.isEmpty()
            && lists.get(0).columns().size() > 1;
    Ids known = grouped ? lists.get(0).columns().get(1) : graphs.get(0).ids();
    IdTable numbering = new IdTable();
    numbering.number(known);
    return table.ids(column).stream()
        .flatMapToInt(ids -> Arrays.stream(numbering.number(ids)))
        .map(position -> position < known.size() ? position : -1)
        .toArray();
  }
}
