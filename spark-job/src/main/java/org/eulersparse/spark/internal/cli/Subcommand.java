package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.Jobs;
import org.eulersparse.internal.api.ListInput;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The syntax and the help of a subcommand, which follow from the declarations of its jobs.
 *
 * @param jobs one job, or several of which each later one is chosen by giving its first list
 */
record Subcommand(String name, List<Job<?>> jobs) {
  private static final String CONF = "--conf";
  private static final String QUIET = "--quiet";

  /** Every subcommand, in the order of the declarations. */
  static List<Subcommand> all() {
    Map<String, Subcommand> all = new LinkedHashMap<>();
    for (Job<?> job : Jobs.withQuestions()) {
      if (job.command() != null) {
        all.computeIfAbsent(job.command(), name -> new Subcommand(name, new ArrayList<>()))
            .jobs
            .add(job);
      }
    }
    return List.copyOf(all.values());
  }

  /** Describes the subcommand to picocli. */
  CommandSpec spec() {
    Job<?> first = jobs.get(0);
    CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name(name);
    first.graphs().forEach(graph -> addOperand(spec, graph.name(), graph.help()));
    first.operands().forEach(operand -> addOperand(spec, operand.label(), operand.help()));
    if (!first.columns().isEmpty()) {
      String endings = first.returnsArcs() ? ".mtx, .tsv or .csv" : ".tsv or .csv";
      addOperand(
          spec,
          "output",
          "One file if it ends in "
              + endings
              + " (.tsv and .csv may add .gz); else a Parquet directory.");
    }
    List<String> examples = new ArrayList<>();
    for (Job<?> job : jobs) {
      job.examples().forEach(words -> examples.add("  eulersparse " + name + " " + words));
      job.lists().stream()
          .filter(list -> list.inline() != null)
          .forEach(list -> addInline(spec, list));
      Flags.of(job).forEach(option -> addOption(spec, option));
    }
    spec.addOption(
        OptionSpec.builder(CONF)
            .type(Map.class)
            .auxiliaryTypes(String.class, String.class)
            .paramLabel("KEY=VALUE")
            .description("A Spark or spark.eulersparse.* setting. May be repeated.")
            .build());
    spec.addOption(OptionSpec.builder("-q", QUIET).description("Show no progress.").build());
    spec.usageMessage().description(first.summary()).footer(examples.toArray(String[]::new));
    return spec;
  }

  /** Checks the options that were parsed, runs the job, and returns the exit status. */
  int run(ParseResult parsed, Console console, Cancellation cancellation) {
    Job<?> job = choose(parsed);
    Map<Option<?>, Object> given = new LinkedHashMap<>();
    for (Option<?> option : Flags.of(job)) {
      if (parsed.hasMatchedOption(option.flag())) {
        given.put(option, parsed.matchedOption(option.flag()).getValue());
      }
    }
    List<String> paths = new ArrayList<>();
    parsed.matchedPositionals().forEach(operand -> paths.add(operand.getValue()));
    for (Option<?> operand : job.operands()) {
      given.put(operand, operand.parse(operand.label(), paths.remove(job.graphs().size())));
    }
    Options options = Options.of(given);
    Map<String, String> conf = parsed.matchedOptionValue(CONF, Map.of());
    boolean quiet = parsed.hasMatchedOption(QUIET);
    try (CommandContext context = new CommandContext(options, conf, quiet, console, cancellation)) {
      return new JobCommand(job, options, paths, inlineLists(job, parsed), context, console).run();
    }
  }

  /** The job that the given lists ask for. The flags of the others are refused. */
  private Job<?> choose(ParseResult parsed) {
    Job<?> plain = jobs.get(0);
    Job<?> chosen =
        jobs.stream()
            .skip(1)
            .filter(job -> parsed.hasMatchedOption(job.lists().get(0).asOption().flag()))
            .findFirst()
            .orElse(plain);
    List<String> own = Flags.of(chosen).stream().map(Option::flag).toList();
    for (Job<?> other : jobs) {
      for (Option<?> option : Flags.of(other)) {
        if (parsed.hasMatchedOption(option.flag()) && !own.contains(option.flag())) {
          throw chosen.lists().equals(plain.lists())
              ? new BadInputException(
                  option.flag() + " needs " + usage(other.lists().get(0).asOption()) + ".")
              : either(usage(option), chosen.lists().get(0));
        }
      }
    }
    return chosen;
  }

  /** The lists whose ids stand in the command. Refuses one that is absent or given twice. */
  private static Map<String, IdList> inlineLists(Job<?> job, ParseResult parsed) {
    Map<String, IdList> lists = new HashMap<>();
    for (ListInput list : job.lists()) {
      String flag = list.asOption().flag();
      String inline = "--" + list.inline();
      // An option with a consumer of its own is missing from the matched ones.
      List<String> ids =
          list.inline() == null ? null : parsed.commandSpec().findOption(inline).getValue();
      boolean named = parsed.hasMatchedOption(flag);
      if (ids == null ? list.required() && !named : named) {
        throw list.inline() == null
            ? new BadInputException("Give " + usage(list.asOption()) + ".")
            : either(inline + " ID", list);
      } else if (ids != null) {
        lists.put(list.name(), IdList.of(inline, Ids.of(ids)));
      } else if (named && list.shape() == ListInput.RowKind.ONE_ID) {
        String id = parsed.matchedOption(flag).getValue();
        lists.put(list.name(), IdList.of(flag, Ids.of(List.of(id))));
      }
    }
    return lists;
  }

  private static BadInputException either(String usage, ListInput list) {
    return new BadInputException("Give either " + usage + " or " + usage(list.asOption()) + ".");
  }

  private static String usage(Option<?> option) {
    return (option.flag() + " " + option.label()).strip();
  }

  private static void addOperand(CommandSpec spec, String name, String help) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity("1")
            .required(true)
            .type(String.class)
            .paramLabel(name.toUpperCase(Locale.ROOT))
            .description(help.lines().toArray(String[]::new))
            .build());
  }

  private static void addOption(CommandSpec spec, Option<?> option) {
    if (spec.optionsMap().containsKey(option.flag())) {
      return;
    }
    OptionSpec.Builder flag =
        OptionSpec.builder(option.flag()).description(help(option).lines().toArray(String[]::new));
    if (option.type() == Boolean.class) {
      flag.type(Boolean.class).arity("0").negatable(option.defaultValue() == null);
    } else {
      flag.type(Object.class).arity("1").paramLabel(option.label()).converters(option::parse);
      if (option.type() == double[].class) {
        flag.preprocessor(NumberWords::join);
      }
    }
    spec.addOption(flag.build());
  }

  /** The declared help, with the default, and with the choices unless it lists them itself. */
  private static String help(Option<?> option) {
    String help = option.help();
    if (!option.choices().stream().allMatch(help::contains)) {
      help += " One of " + String.join(", ", option.choices()) + ".";
    }
    Object value = option.defaultValue();
    return value == null || value instanceof Boolean
        ? help
        : help
            + (help.endsWith("\n") ? "" : " ")
            + "Default: "
            + Option.text(value).replace(".0E", "e")
            + ".";
  }

  private static void addInline(CommandSpec spec, ListInput list) {
    spec.addOption(
        OptionSpec.builder("--" + list.inline())
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("ID")
            .parameterConsumer(Subcommand::takeIds)
            .description(
                "A "
                    + list.inline()
                    + ". May be repeated, and after INPUT and OUTPUT takes several ids.")
            .build());
  }

  /** Takes one id, and those after it only if they cannot be operands. */
  @SuppressWarnings("JdkObsolete") // The type of the stack is picocli's choice.
  private static void takeIds(Stack<String> words, ArgSpec option, CommandSpec spec) {
    if (words.isEmpty() || spec.optionsMap().containsKey(words.peek())) {
      throw new ParameterException(
          spec.commandLine(), ((OptionSpec) option).longestName() + " needs an id.");
    }
    boolean afterOperands =
        spec.positionalParameters().stream().allMatch(p -> p.getValue() != null);
    List<String> ids = new ArrayList<>(Objects.requireNonNullElse(option.getValue(), List.of()));
    do {
      ids.add(words.pop());
    } while (afterOperands && !words.isEmpty() && !words.peek().matches("-\\D.*"));
    option.setValue(ids);
  }
}
