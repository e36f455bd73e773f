package org.eulersparse.internal.index;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.rows.Rows;

/**
 * Counts of rows and of declared vertices, with a HyperLogLog estimate of the distinct ids in both.
 * None depends on the order or the batching of the rows.
 */
record RowCensus(long rows, long declared, byte[] registers) implements Serializable {
  private static final int INDEX_BITS = 8;
  private static final int REGISTERS = 1 << INDEX_BITS;

  static RowCensus of(List<Batches<Rows>> inputs) {
    return inputs.stream()
        .flatMap(input -> input.collect((i, rows) -> of(rows)).stream())
        .reduce(empty(), RowCensus::plus);
  }

  /** About how many rows a pass over these parts sends: the distinct far targets of each. */
  static long ghosts(List<Batches<Rows>> inputs, IdRanges parts) {
    return inputs.stream()
        .flatMap(input -> input.collect((i, rows) -> ofGhosts(rows, parts)).stream())
        .reduce(empty(), RowCensus::plus)
        .distinctIds();
  }

  private static RowCensus ofGhosts(Rows batch, IdRanges parts) {
    RowCensus ghosts = empty();
    int[] tiles = parts.tilesOf(batch);
    int[] owners = parts.groupsOf(batch.dst());
    for (int row = 0; row < tiles.length; row++) {
      if (tiles[row] != owners[row] && batch.value()[row] > 0) {
        note(ghosts.registers, Hashing.mix(batch.dst().hash(row), tiles[row]));
      }
    }
    return ghosts;
  }

  private static RowCensus empty() {
    return new RowCensus(0, 0, new byte[REGISTERS]);
  }

  private static RowCensus of(Rows batch) {
    byte[] registers = new byte[REGISTERS];
    long rows = 0;
    for (int row = 0; row < batch.size(); row++) {
      if (batch.value()[row] > 0) {
        rows++;
        note(registers, batch.src().hash(row));
        note(registers, batch.dst().hash(row));
      }
    }
    for (int vertex = 0; vertex < batch.vertices().size(); vertex++) {
      note(registers, batch.vertices().hash(vertex));
    }
    return new RowCensus(rows, batch.vertices().size(), registers);
  }

  private RowCensus plus(RowCensus other) {
    byte[] merged = new byte[REGISTERS];
    for (int i = 0; i < REGISTERS; i++) {
      merged[i] = (byte) Math.max(registers[i], other.registers[i]);
    }
    return new RowCensus(rows + other.rows, declared + other.declared, merged);
  }

  /** Within about 7% for more than a thousand ids. */
  long distinctIds() {
    double sum = 0;
    for (byte rank : registers) {
      sum += Math.scalb(1.0, -rank);
    }
    return (long) (0.718 * REGISTERS * REGISTERS / sum);
  }

  private static void note(byte[] registers, long hash) {
    int index = (int) hash & (REGISTERS - 1);
    int rank = Long.numberOfTrailingZeros(hash >>> INDEX_BITS) + 1;
    registers[index] = (byte) Math.max(registers[index], rank);
  }
}
