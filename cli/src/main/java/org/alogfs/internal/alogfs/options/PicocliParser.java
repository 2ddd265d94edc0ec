package org.alogfs.internal.alogfs.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** The whole grammar, built from the tables: it gives the help, and words what is wrong. */
final class PicocliParser {
  private PicocliParser() {}

  /** Exits after printing the help, the version or an error. */
  static Arguments parseOrExit(List<String> words) {
    int status = 0;
    try {
      ParseResult result = commandLine().parseArgs(words.toArray(String[]::new));
      if (!CommandLine.printHelpIfRequested(result)) {
        return argumentsOf(result);
      }
    } catch (ParameterException e) {
      if (words.isEmpty()) {
        e.getCommandLine().usage(System.err);
      } else {
        UsageError.print(
            String.valueOf(e.getMessage()), e.getCommandLine().getCommandSpec().qualifiedName());
      }
      status = UsageError.STATUS;
    }
    System.exit(status);
    throw new AssertionError("exit has returned");
  }

  static CommandLine commandLine() {
    CommandLine top =
        new CommandLine(
            spec(
                "alogfs",
                "Android's logging on any Linux: /dev/log, and logd's sockets.",
                List.of()));
    for (Subcommand subcommand : Subcommand.values()) {
      CommandSpec spec = spec(subcommand.word(), subcommand.description, subcommand.options);
      for (Subcommand.Operand operand : subcommand.operands) {
        spec.addPositional(positional(operand, subcommand.operands.indexOf(operand)));
      }
      spec.parser().stopAtPositional(subcommand.hasOptionsOnlyFirst());
      spec.usageMessage().showEndOfOptionsDelimiterInUsageHelp(subcommand == Subcommand.RUN);
      top.addSubcommand(spec);
    }
    return top.registerConverter(Path.class, PicocliParser::path)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
  }

  static Arguments argumentsOf(ParseResult top) {
    ParseResult result = top.subcommand();
    if (result == null) {
      throw new ParameterException(top.commandSpec().commandLine(), "Missing required subcommand");
    }
    Subcommand subcommand = Objects.requireNonNull(Subcommand.named(result.commandSpec().name()));
    Map<Option, List<String>> options = new EnumMap<>(Option.class);
    for (Option option : subcommand.options) {
      OptionSpec given = result.matchedOption(option.word);
      // A flag may be spelt --flag=false.
      if (given != null && !Boolean.FALSE.equals(given.getValue())) {
        options.put(option, option.isFlag() ? List.of() : given.originalStringValues());
      }
    }
    List<String> operands = new ArrayList<>();
    result
        .commandSpec()
        .positionalParameters()
        .forEach(spec -> operands.addAll(spec.originalStringValues()));
    return new Arguments(subcommand, options, operands);
  }

  private static CommandSpec spec(String name, String description, List<Option> options) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.version("alogfs " + PicocliParser.class.getPackage().getImplementationVersion());
    spec.usageMessage().description(description).sortOptions(false).sortSynopsis(false);
    for (Option option : options) {
      OptionSpec.Builder builder = OptionSpec.builder(option.word).description(option.description);
      spec.addOption(
          option.isFlag()
              ? builder.build()
              : builder.paramLabel(option.value.label()).type(typeOf(option.value)).build());
    }
    spec.addOption(
        OptionSpec.builder("-h", Option.HELP.word)
            .usageHelp(true)
            .description(Option.HELP.description)
            .build());
    spec.addOption(
        OptionSpec.builder("-V", Option.VERSION.word)
            .versionHelp(true)
            .description(Option.VERSION.description)
            .build());
    return spec;
  }

  private static PositionalParamSpec positional(Subcommand.Operand operand, int index) {
    Option.Value value = operand.value();
    return PositionalParamSpec.builder()
        .index(index + (value.repeats() ? "..*" : ""))
        .arity(value.repeats() ? "1..*" : operand.isRequired() ? "1" : "0..1")
        .required(operand.isRequired())
        .paramLabel(value.label())
        .type(typeOf(value))
        .description(operand.description())
        .build();
  }

  private static Class<?> typeOf(Option.Value value) {
    return value.repeats() ? String[].class : value.isPath() ? Path.class : String.class;
  }

  /** Java would take an empty name for ".". */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the path is empty. Is a variable unset?");
    }
    if (!QuickParser.wasUtf8(text)) {
      throw new TypeConversionException("the path is not UTF-8. Choose another.");
    }
    return Path.of(text);
  }
}
