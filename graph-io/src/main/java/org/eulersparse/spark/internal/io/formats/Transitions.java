package org.eulersparse.spark.internal.io.formats;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.VertexRange;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A {@code .tra} file: lines {@code SOURCE TARGET WEIGHT [ACTION]}, with states from 0. PRISM puts
 * the numbers of states and transitions above them, and Storm the kind of the model.
 *
 * @param kind "DTMC", "CTMC", or "" if the file does not say
 * @param states -1 if the file does not say, and then {@code transitions} is too
 */
public record Transitions(
    Location file,
    long leadingLines,
    String kind,
    long states,
    long transitions,
    boolean weighted,
    VertexRange vertices)
    implements Grammar {
  private static final Pattern PRISM_KIND = Pattern.compile("#\\s*Transitions \\(([A-Z]{2,8})\\)");
  private static final Pattern STORM_KIND = Pattern.compile("(?i)dtmc|ctmc|mdp|pomdp|ma");
  private static final Pattern COUNTS = Pattern.compile("([0-9]{1,18})\\s+([0-9]{1,18})");

  /** A model with choices counts those too, and its observations or players if it has any. */
  private static final Pattern COUNTS_WITH_CHOICES =
      Pattern.compile("[1-9][0-9:]*+(\\s++[0-9]++){2,3}");

  private static final Pattern CHOICE = Pattern.compile("0\\s++0\\s++[0-9]++\\s++[0-9.\\[].*");

  /**
   * The top of a file.
   *
   * @param kind what a comment calls the model, or ""
   * @param first the first line that is no comment, or ""
   */
  private record Top(String kind, String first) {
    static Top read(Lines lines) {
      String kind = "";
      while (lines.next()) {
        if (!lines.isBlankOr("#")) {
          return new Top(kind, lines.text().strip());
        } else if (lines.firstVisible() >= 0) {
          Matcher named = PRISM_KIND.matcher(lines.text().strip());
          kind = named.matches() ? named.group(1) : kind;
        }
      }
      return new Top(kind, "");
    }

    /** Whether the line counts choices, and the next one is the first choice of state 0. */
    boolean countsChoices(Lines rest) {
      return COUNTS_WITH_CHOICES.matcher(first).matches()
          && CHOICE.matcher(read(rest).first).matches();
    }
  }

  /** Whether the file names its kind of model, or is named .tra and begins as one. */
  public static boolean recognises(TextFiles input, ReadOptions options) {
    if (options.format() != null
        || options.describesLines()
        || options.choosesColumns()
        || options.header() != null) {
      return false;
    }
    boolean named = input.contentName().endsWith(".tra");
    return input.scanFirst(lines -> begins(lines, named));
  }

  private static boolean begins(Lines lines, boolean named) {
    Top top = Top.read(lines);
    boolean storm =
        STORM_KIND.matcher(top.first).matches() && (named || !top.first.equalsIgnoreCase("ma"));
    return storm
        || !top.kind.isEmpty()
        || (named && (COUNTS.matcher(top.first).matches() || top.countsChoices(lines)));
  }

  /** Reads down to the first line that is no comment. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    return input.scanFirst(
        lines -> {
          Top top = Top.read(lines);
          boolean storm = STORM_KIND.matcher(top.first).matches();
          String kind = storm ? top.first.toUpperCase(Locale.ROOT) : top.kind;
          if (!kind.matches("|DTMC|CTMC")) {
            throw noChain("the model is of the kind " + kind);
          } else if (COUNTS_WITH_CHOICES.matcher(top.first).matches()) {
            throw noChain("this line counts the choices of an MDP");
          }
          Matcher counts = COUNTS.matcher(top.first);
          if (!storm && !counts.matches()) {
            throw new BadInputException(
                "expected \"STATES TRANSITIONS\", \"dtmc\" or \"ctmc\" but found "
                    + Values.show(top.first)
                    + ".");
          }
          long states = storm ? -1 : Long.parseLong(counts.group(1));
          long transitions = storm ? -1 : Long.parseLong(counts.group(2));
          return new Transitions(
              input.first(),
              lines.count(),
              kind,
              states,
              transitions,
              !options.unweighted(),
              storm ? VertexRange.NONE : VertexRange.of(0, states, transitions, options));
        });
  }

  private static BadInputException noChain(String finding) {
    return new BadInputException(
        finding + ". Only a DTMC or a CTMC is read: export the chain that one strategy induces.");
  }

  @Override
  public String description() {
    return "transitions of a "
        + (kind.isEmpty() ? "Markov chain" : kind)
        + " (.tra); ids are the state numbers, "
        + (weighted ? "weights as given" : "weight 1 for each transition");
  }

  @Override
  public boolean mayHoldRates() {
    return weighted && !kind.equals("DTMC");
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    if (transitions >= 0 && totals.rows() != transitions) {
      throw new BadInputException(
          TextFiles.place(file, leadingLines)
              + Values.miscounted(transitions, "transitions", totals.rows()));
    }
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    Fields fields = new Fields(Fields.SPACES);
    long passOver = split.opensInput() ? leadingLines : 0;
    return line -> {
      if (line.number() <= passOver || line.isBlankOr("#")) {
        return;
      }
      boolean fits = fields.trySplit(line) && fields.count() >= 3;
      // An action is a name, so a number in its place is the probability after a choice.
      if (fits
          && fields.count() > 3
          && fields.natural(2) >= 0
          && WeightSyntax.isNumber(fields.text(3))) {
        throw noChain(Values.show(line.text()) + " is a choice of an MDP");
      } else if (!fits
          || fields.count() > 4
          || (fields.count() == 4
              && !Character.isJavaIdentifierStart((fields.text(3) + " ").charAt(0)))) {
        throw new BadInputException(
            "expected \"SOURCE TARGET WEIGHT\" and perhaps an action, but found "
                + Values.show(line.text())
                + ". If the file is an edge list of another kind, give --format text.");
      }
      sink.arc(
          state(fields, 0), state(fields, 1), weighted ? fields.signed(2, WeightSyntax.PLAIN) : 1);
    };
  }

  private long state(Fields fields, int field) {
    long state = fields.natural(field);
    if (state < 0 || (states >= 0 && state >= states)) {
      throw new BadInputException(
          "the state "
              + Values.show(fields.text(field))
              + (states < 0
                  ? " is not a number from 0."
                  : " is not one of 0 to " + (states - 1) + "."));
    }
    return state;
  }
}
