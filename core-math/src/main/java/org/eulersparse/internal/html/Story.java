package org.eulersparse.internal.html;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;

/** What a run did and promises, in plain words. */
record Story(Figures.Sparsification run) {
  boolean unchanged() {
    return run.arcsOut() == run.input().arcs();
  }

  double keptShare() {
    return unchanged() ? 1 : (double) run.arcsOut() / run.input().arcs();
  }

  String headline() {
    String arcs = Numerals.count(run.input().arcs(), "arc", "arcs");
    return unchanged()
        ? arcs + ", none removed"
        : arcs + " thinned to " + Numerals.count(run.arcsOut());
  }

  List<String> summary() {
    Figures.Size size = run.input();
    String input =
        "The input has "
            + Numerals.count(size.vertices(), "vertex", "vertices")
            + " and "
            + Numerals.count(size.arcs(), "arc", "arcs")
            + (size.selfLoops() == 0
                ? ""
                : " (" + Numerals.count(size.selfLoops(), "self-loop", "self-loops") + ")")
            + (run.options().undirected() ? ", counting each edge both ways" : "")
            + ". You asked for "
            + goal()
            + ". ";
    String output =
        unchanged()
            ? "No arc was removed."
            : "The output keeps "
                + Numerals.count(run.arcsOut())
                + " of the arcs. The weight of the others was moved around cycles onto these.";
    return List.of(input + output, balancing());
  }

  private String balancing() {
    String why = " (" + run.balancing().reason() + ").";
    String how =
        " The arcs out of each vertex were scaled so that as much weight leaves it as enters it,"
            + " and scaled back afterwards.";
    return switch (run.balancing().mode()) {
      case PAGERANK -> "The graph was balanced by PageRank" + why + how;
      case STATIONARY -> "The graph was balanced by its stationary distribution" + why + how;
      case DEGREES -> "The weights were thinned as they are, without balancing" + why;
      case NONE, AUTO -> "The weights needed no balancing" + why;
    };
  }

  /** The main thing that stays exact, in a word or two, and what else does. */
  List<String> exactInBrief() {
    if (run.options().cycles() == Cycles.ANY) {
      return List.of("Balance", "of in- and out-weight");
    }
    return switch (run.balancing().mode()) {
      case PAGERANK -> List.of("PageRank", "and every out-weight");
      case STATIONARY -> List.of("Steady state", "and every out-weight");
      case NONE, DEGREES, AUTO -> List.of("Degrees", "weighted, in and out");
    };
  }

  List<String> exact() {
    List<String> facts = new ArrayList<>();
    if (run.options().cycles() == Cycles.ANY) {
      facts.add("In-weight minus out-weight at each vertex of " + graph() + ".");
    } else {
      facts.add("The total weight that leaves each vertex.");
      facts.add(
          switch (run.balancing().mode()) {
            case PAGERANK -> "Weighted PageRank at damping " + run.options().damping() + ".";
            case STATIONARY ->
                "The random walk's stationary distribution in each strong component.";
            case NONE, DEGREES, AUTO -> "The total weight that enters each vertex.";
          });
    }
    if (run.balancing().mode() == Balance.STATIONARY) {
      facts.add("Every arc between two strong components.");
    }
    if (run.options().keepsComponents(run.input())) {
      facts.add("The strong components: vertices that could reach each other still can.");
    }
    if (run.options().undirected()) {
      facts.add("Symmetry: each edge has one weight, for both directions.");
    }
    if (run.input().selfLoops() > 0) {
      facts.add("Every self-loop.");
    }
    facts.add("Your ids and units. Each output arc is an input arc, with a positive weight.");
    return facts;
  }

  List<String> approximate() {
    double error = run.error().value();
    if (unchanged() && error == 0) {
      return List.of("Nothing: the output is the input.");
    }
    List<String> facts = new ArrayList<>();
    if (!run.error().converged()) {
      facts.add("The measurement did not converge, so the true error may be larger than shown.");
    } else if (error < 1 && run.balancing().mode() == Balance.DEGREES) {
      facts.add(
          "The weight that leaves any set of vertices has moved by at most about "
              + Numerals.percent(error)
              + " of the mean of what leaves the set and what enters it.");
    } else if (error < 1) {
      facts.add(
          "In "
              + graph()
              + ", the weight that leaves any set of vertices is within about "
              + Numerals.percent(error)
              + " of what it was.");
    }
    if (error >= 1) {
      facts.add("At an error of 1 or more, a cut may have lost all its weight. Keep more arcs.");
    }
    NotKept.of(run).forEach(phrase -> facts.add("Not kept: " + phrase + "."));
    facts.add(
        "Not bounded at all: single arcs' weights, shortest paths, and counts of neighbours.");
    return facts;
  }

  private String graph() {
    return switch (run.balancing().mode()) {
      case PAGERANK -> "the balanced graph (PageRank's flow, restarts included)";
      case STATIONARY -> "the balanced graph (each strong component's steady flow)";
      case NONE, DEGREES, AUTO -> "the graph";
    };
  }

  private String goal() {
    Goal goal = run.options().goal();
    if (goal instanceof Goal.Keep keep) {
      return "at most " + Numerals.percent(keep.fraction()) + " of the arcs";
    }
    if (goal instanceof Goal.MaxArcs most) {
      return "at most " + Numerals.count(most.arcs(), "arc", "arcs");
    }
    return "an error of at most " + Numerals.brief(((Goal.Epsilon) goal).error());
  }
}
