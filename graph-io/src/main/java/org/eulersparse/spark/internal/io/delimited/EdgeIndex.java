package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** A row of sources, a row of targets and perhaps a row of weights: one column for each arc. */
record EdgeIndex(
    Dialect dialect, int skip, WeightSyntax syntax, boolean weighted, boolean integerIds, int arcs)
    implements Grammar {
  static Grammar of(Sample sample, TextFiles input, ReadOptions options) {
    input.requireOne();
    Columns.refuseAny(input.first().toString(), options);
    List<String> sources = sample.rows().isEmpty() ? List.of() : sample.rows().get(0).cells();
    List<String> weights = sample.rows().size() > 2 ? sample.rows().get(2).cells() : List.of();
    return new EdgeIndex(
        sample.dialect(),
        options.linesToSkip(),
        WeightSyntax.choose(options.decimal(), weights, sample.separator() == ';'),
        !options.unweighted(),
        2 * sources.stream().filter(WeightSyntax::isInteger).count() > sources.size(),
        sample.widest());
  }

  @Override
  public String description() {
    return "an edge index separated by "
        + Separators.name(dialect.separator())
        + "; source row 1, target row 2, weight "
        + (weighted ? "row 3 if there is one" : "1 for each column");
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    Fields fields = new Fields(dialect);
    List<List<String>> rows = new ArrayList<>();
    return new Parser() {
      @Override
      public void accept(Lines line) {
        if (line.number() <= skip || !MatrixShape.splitRow(line, fields, arcs)) {
          return;
        }
        if (rows.size() == 3 || fields.used() != arcs) {
          throw notAnIndex();
        }
        rows.add(IntStream.range(0, arcs).mapToObj(i -> fields.text(i, sink.decoder())).toList());
        if (integerIds && rows.size() < 3) {
          rows.get(rows.size() - 1).stream()
              .filter(id -> !WeightSyntax.isInteger(id))
              .findFirst()
              .ifPresent(id -> sink.note(Doubt.TEXT_AMONG_NUMBERS, id));
        }
      }

      @Override
      public void finish() {
        if (rows.size() < 2) {
          throw notAnIndex();
        }
        for (int arc = 0; arc < arcs; arc++) {
          sink.arc(
              rows.get(0).get(arc),
              rows.get(1).get(arc),
              weighted && rows.size() > 2 ? syntax.signed(rows.get(2).get(arc)) : 1);
        }
      }
    };
  }

  private static BadInputException notAnIndex() {
    return new BadInputException(
        "an edge index has two or three rows of equal length: sources, targets and perhaps weights.");
  }
}
