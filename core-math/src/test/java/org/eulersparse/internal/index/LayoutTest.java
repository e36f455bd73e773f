package org.eulersparse.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.Balance;
import org.eulersparse.Effort;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Layout;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutTest {
  private static final int SITE = 12;

  /** How the vertices of a web of sites are named, and the layout that suits it. */
  enum Naming {
    NUMBERS(Layout.ID_ORDER, Integer::toString),
    HOSTS(Layout.ID_ORDER, v -> "org.site" + v / SITE + "/page" + v % SITE),
    SCRAMBLED(Layout.LABEL_PROPAGATION, v -> Long.toString(Hashing.mix(1, v) >>> 8));

    private final Layout layout;
    private final IntFunction<String> name;

    Naming(Layout layout, IntFunction<String> name) {
      this.layout = layout;
      this.name = name;
    }
  }

  /** Dense sites with a few arcs between them. A hub, if any, points at every page. */
  private static List<Arc> web(int sites, Naming naming, boolean hub, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < sites * SITE; u++) {
      for (int v = 0; v < sites * SITE; v++) {
        boolean inside = u / SITE == v / SITE;
        if ((hub && u == 0) || random.nextDouble() < (inside ? 0.8 : 0.3 / sites / SITE)) {
          arcs.add(new Arc(naming.name.apply(u), naming.name.apply(v), 1 + random.nextDouble()));
        }
      }
    }
    return arcs;
  }

  /** Indexes the arcs, and checks that they all come back. */
  private static Figures.Partitioning index(List<Arc> arcs, int blockArcs) {
    try (Engine engine = new MemoryEngine()) {
      Graph graph =
          Run.pipeline(engine, new Tuning(blockArcs)).index(Arc.load(engine, arcs, 3), false);
      List<Arc> back = Arc.list(graph.ids().label(graph.arcs()));
      assertThat(back).hasSameSizeAs(arcs);
      assertThat(new HashSet<>(back)).isEqualTo(new HashSet<>(arcs));
      // A tile of the grid folds four blocks into one task.
      int most = (graph.partitioning().layout() == Layout.HASHED ? 4 : 2) * blockArcs;
      assertThat(graph.arcs().tiles().collect((i, tile) -> tile.size()))
          .allMatch(size -> size <= most);
      return graph.partitioning();
    }
  }

  @ParameterizedTest
  @EnumSource
  void partsFollowTheSites(Naming naming) {
    Figures.Partitioning found = index(web(120, naming, false, 1), 2000);
    assertThat(found.layout()).isEqualTo(naming.layout);
    assertThat(found.tiles()).isGreaterThanOrEqualTo(8);
    assertThat(found.cutShare()).isBetween(0.01, 0.15);
  }

  @ParameterizedTest
  @EnumSource
  void aHubWithMoreArcsThanATaskHoldsIsSpreadOut(Naming naming) {
    assertThat(index(web(120, naming, true, 2), 500).layout()).isEqualTo(naming.layout);
  }

  @Test
  void aGraphWithoutLocalityIsHashed() {
    Figures.Partitioning found = index(TestGraphs.random(1000, 0.02, 3), 2000);
    assertThat(found.layout()).isEqualTo(Layout.HASHED);
    assertThat(found.cutShare()).isGreaterThan(0.5);
  }

  @Test
  void partsGiveWayToAGridWhereTheirCutArcsLeadEverywhere() {
    // A third of the arcs are cut either way. They cost a part 20 rows, or most of the 1,200.
    for (int farTargets : new int[] {20, 1200}) {
      SplittableRandom random = new SplittableRandom(1);
      Set<Arc> arcs = new HashSet<>();
      for (int u = 0; u < 1200; u++) {
        for (int v = u / 40 * 40; v < u / 40 * 40 + 40; v++) {
          arcs.add(Arc.of(u, v, 1));
        }
        for (int i = 0; i < 20; i++) {
          arcs.add(Arc.of(u, random.nextInt(farTargets) * (1200 / farTargets), 1));
        }
      }
      assertThat(index(List.copyOf(arcs), 2400).layout())
          .isEqualTo(farTargets == 20 ? Layout.ID_ORDER : Layout.HASHED);
    }
  }

  @Property(tries = 20, seed = "1")
  void everyLayoutKeepsThePromisesAndDependsOnTheArcsAlone(
      @ForAll Naming naming,
      @ForAll boolean hub,
      @ForAll boolean undirected,
      @ForAll boolean stationary,
      @ForAll boolean steered,
      @ForAll long seed) {
    List<Arc> all = web(12, naming, hub, seed);
    List<Arc> arcs =
        undirected ? all.stream().filter(arc -> arc.src().compareTo(arc.dst()) < 0).toList() : all;
    Options options =
        Options.DEFAULT
            .with(Options.KEEP, 0.7)
            .with(Options.EFFORT, steered ? Effort.NORMAL : Effort.FAST)
            .with(Options.BALANCE, stationary && !undirected ? Balance.STATIONARY : Balance.AUTO)
            .with(Options.UNDIRECTED, undirected)
            .with(Options.SEED, seed);
    Tuning tuning = new Tuning(250);
    Run run = Run.of(new MemoryEngine(1), tuning, 1, arcs, options);
    run.assertPromises();
    assertThat(run.figures().partitioning().layout()).isEqualTo(naming.layout);
    // This engine has no room, so it packs every shard.
    assertThat(
            Run.of(new MemoryEngine(2, 0), tuning, 5, TestGraphs.shuffled(arcs, seed), options)
                .output())
        .isEqualTo(run.output());
  }
}
