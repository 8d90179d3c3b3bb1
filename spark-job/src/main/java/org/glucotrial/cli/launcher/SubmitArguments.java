package org.glucotrial.cli.launcher;

import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** A command line, parted into spark-submit's options and GlucoTrial's command. */
record SubmitArguments(List<SparkOption> options, List<String> command) {
  /** Spark has these too, but here they ask about GlucoTrial. */
  private static final Set<String> OURS = Set.of("--help", "-h", "--version", "--usage-error");

  /** By its usual name. A switch has no value. */
  record SparkOption(String name, @Nullable String value) {}

  static SubmitArguments parse(List<String> words) {
    Map<String, String> valued = SparkLauncherLibrary.options();
    Map<String, String> switches = SparkLauncherLibrary.switches();
    List<SparkOption> options = new ArrayList<>();
    List<String> command = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] halves = word.startsWith("--") ? word.split("=", 2) : new String[] {word};
      String name = valued.get(halves[0]);
      if (name != null) {
        if (halves.length == 1 && !rest.hasNext()) {
          throw new BadInputException(word + " needs a value");
        }
        options.add(checked(name, halves.length == 2 ? halves[1] : rest.next()));
      } else if (switches.containsKey(word) && !OURS.contains(word)) {
        options.add(new SparkOption(switches.get(word), null));
      } else {
        command.add(word);
      }
    }
    return new SubmitArguments(options, command);
  }

  private static SparkOption checked(String name, String value) {
    switch (name) {
      case "--class", "--remote" ->
          throw new BadInputException(
              name + " cannot be given: submit.sh starts GlucoTrial's own driver");
      case "--conf" -> {
        if (!value.contains("=")) {
          throw new BadInputException("--conf needs KEY=VALUE");
        }
      }
      case "--jars" -> {
        // spark-submit would pass over a missing jar with a mere warning.
        for (String jar : value.split(",", -1)) {
          if (!jar.matches("|.*[:*?\\[{].*") && !new File(jar).exists()) {
            throw new BadInputException("--jars names " + jar + ", and there is no such file");
          }
        }
      }
      default -> {}
    }
    return new SparkOption(name, value);
  }

  List<String> values(String name) {
    return options.stream()
        .filter(option -> option.name().equals(name))
        .flatMap(option -> Stream.ofNullable(option.value()))
        .toList();
  }

  /** The last one counts, as in spark-submit. */
  Optional<String> value(String name) {
    return values(name).stream().reduce((earlier, later) -> later);
  }

  /** The flags of the command that name programs, with their values. */
  List<String> programFlags() {
    return select(command, true);
  }

  static List<String> withoutPrograms(List<String> command) {
    return select(command, false);
  }

  private static List<String> select(List<String> command, boolean ofPrograms) {
    List<String> selected = new ArrayList<>();
    boolean isValue = false;
    for (String word : command) {
      boolean isFlag = !isValue && word.matches("(?s)--controller(-timeout)?(=.*)?");
      if ((isFlag || isValue) == ofPrograms) {
        selected.add(word);
      }
      isValue = isFlag && !word.contains("=");
    }
    return selected;
  }

  /** The options as words, but for those named. */
  List<String> optionsWithout(String... names) {
    return options.stream()
        .filter(option -> !List.of(names).contains(option.name()))
        .flatMap(
            option -> Stream.concat(Stream.of(option.name()), Stream.ofNullable(option.value())))
        .toList();
  }
}
