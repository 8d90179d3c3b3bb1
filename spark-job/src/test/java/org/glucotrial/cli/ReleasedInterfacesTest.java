package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.glucotrial.program.ProgramPool;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.store.Json;
import org.glucotrial.store.Software;
import org.glucotrial.store.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Range;

/** Programs written against a release keep working. Each release wrote the lists read here. */
class ReleasedInterfacesTest {
  /** The lines of a file of tab-separated fields, by their first field. */
  private static Map<String, List<List<String>>> listed(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(line -> List.of(line.split("\t", -1)))
        .collect(Collectors.groupingBy(fields -> fields.get(0)));
  }

  @Test
  void aControllerCompiledAgainstRelease1GivesTheSameTrial(@TempDir Path folder) throws Exception {
    Path plugIn = Fixtures.RELEASE_1.resolve("plug-in");
    Path result = folder.resolve("result");
    PlugIn.with(
        plugIn.resolve("every-call.jar"),
        () -> Cli.ok("run", plugIn.resolve("protocol.yaml"), "--out", result));

    new Duck(result)
        .assertAllTrue(
            2, "select automatic_bolus_u_per_day > 0 and advised_carbs_g_per_day = 10 from @pump");
    assertThat(Golden.named("golden-model-1-plug-in").differences(result)).isEmpty();
  }

  @ParameterizedTest
  @OfEachRelease("signatures.tsv")
  void everyPublicSignatureRemainsAndNoInterfaceAsksForMore(Path file) throws Exception {
    Map<String, List<List<String>>> classes = listed(file);
    assertThat(classes).hasSizeGreaterThan(8);
    for (Map.Entry<String, List<List<String>>> released : classes.entrySet()) {
      Class<?> type = Class.forName(released.getKey());
      List<String> signatures = released.getValue().stream().map(line -> line.get(1)).toList();
      assertThat(
              Stream.of(
                      Stream.of(type.toGenericString()),
                      Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                      Stream.of(type.getFields()).map(Field::toGenericString),
                      Stream.of(type.getMethods()).map(Method::toGenericString))
                  .flatMap(lines -> lines)
                  // A method may gain a default body.
                  .flatMap(line -> Stream.of(line, line.replace(" default ", " abstract "))))
          .containsAll(signatures);
      assertThat(signatures)
          .as("what a user's own " + type.getSimpleName() + " implements")
          .containsAll(
              Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::toGenericString)
                  .toList());
    }
  }

  @ParameterizedTest
  @OfEachRelease("commands.tsv")
  void everyCommandTakesItsFlagsAndRequiresNoMore(Path file) throws IOException {
    Map<String, List<List<String>>> commands = listed(file);
    assertThat(commands).hasSizeGreaterThan(20);
    CommandLine root = Main.parser();
    commands.forEach(
        (path, flags) -> {
          CommandLine command = root;
          for (String word : Stream.of(path.split(" ", -1)).skip(1).toList()) {
            assertThat(command.getSubcommands()).as(path).containsKey(word);
            command = command.getSubcommands().get(word);
          }
          CommandSpec spec = command.getCommandSpec();
          flags.forEach(flag -> assertTakes(spec, flag));
          assertThat(
                  flags.stream()
                      .filter(flag -> flag.get(3).equals("required"))
                      .map(flag -> find(spec, flag.get(1).replaceFirst(" .*", ""))))
              .as("what " + path + " requires")
              .containsAll(spec.args().stream().filter(ArgSpec::required).toList());
        });
  }

  /** The fields are: command, names or position, arity, whether it is required, and one or many. */
  private static void assertTakes(CommandSpec command, List<String> flag) {
    String[] names = flag.get(1).split(" ", -1);
    ArgSpec today = find(command, names[0]);
    assertThat(names).allSatisfy(name -> assertThat(find(command, name)).isSameAs(today));
    Range arity = Range.valueOf(flag.get(2));
    assertThat(today.arity().min()).as("%s", flag).isLessThanOrEqualTo(arity.min());
    // An option that took more values would swallow the argument after it.
    assertThat(today.arity().max()).as("%s", flag).isEqualTo(arity.max());
    if (flag.get(4).equals("many")) {
      assertThat(today.isMultiValue()).as("%s", flag).isTrue();
    }
  }

  private static ArgSpec find(CommandSpec command, String name) {
    ArgSpec found =
        name.startsWith("-")
            ? command.optionsMap().get(name)
            : command.positionalParameters().stream()
                .filter(parameter -> parameter.index().toString().equals(name))
                .findFirst()
                .orElse(null);
    if (found == null) {
      throw new AssertionError(command.qualifiedName() + " has lost " + name);
    }
    return found;
  }

  /** The protocol and its files have every key of structure; each line sets one value more. */
  @ParameterizedTest
  @OfEachRelease("settings.txt")
  void everyProtocolKeyTakesItsValues(Path file) throws IOException {
    List<String> settings = Files.readAllLines(file);
    assertThat(settings).hasSizeGreaterThan(300);
    for (String setting : settings) {
      assertThatCode(
              () ->
                  ProtocolReader.read(
                      Fixtures.location(file.resolveSibling("protocol/protocol.yaml")),
                      List.of(setting)))
          .as(setting)
          .doesNotThrowAnyException();
    }
  }

  /** The fields are a table's name, and then its columns. Studies may share a name. */
  @ParameterizedTest
  @OfEachRelease("columns.tsv")
  void everyTableKeepsItsColumns(Path file) throws Exception {
    List<List<String>> today = tableConstants();
    Map<String, List<List<String>>> released = listed(file);
    assertThat(released).hasSizeGreaterThan(50);
    released.forEach(
        (name, tables) ->
            tables.forEach(
                fields ->
                    assertThat(today)
                        .filteredOn(table -> table.get(0).equals(name))
                        .as("the tables named " + name)
                        .anySatisfy(table -> assertThat(table).containsAll(fields))));
  }

  private static List<List<String>> tableConstants() throws Exception {
    Path classes = Path.of(Table.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<List<String>> tables = new ArrayList<>();
    for (File file : FileUtils.listFiles(classes.toFile(), new String[] {"class"}, true)) {
      if (Files.readString(file.toPath(), StandardCharsets.ISO_8859_1).contains("store/Table;")) {
        String name = classes.relativize(file.toPath()).toString().replace(".class", "");
        for (Field field :
            Class.forName(name.replace(File.separatorChar, '.')).getDeclaredFields()) {
          if (field.getType() == Table.class && Modifier.isStatic(field.getModifiers())) {
            field.setAccessible(true);
            Table table = (Table) field.get(null);
            List<String> fields = new ArrayList<>(List.of(table.name()));
            table.columns().forEach(column -> fields.add(column.name() + " " + column.type()));
            tables.add(fields);
          }
        }
      }
    }
    return tables;
  }

  /** The later messages show the insulin and food that the program's answer led to. */
  @ParameterizedTest
  @OfEachRelease("program")
  void aProgramHearsTheSameAndIsUnderstood(Path program, @TempDir Path folder) throws IOException {
    Path heard = folder.resolve("heard.jsonl");
    Path result = folder.resolve("result");
    String command =
        "every-field=bash '%s' '%s'".formatted(program.resolve("every-field.sh"), heard);
    try {
      Cli.ok(
          "run",
          program.resolve("protocol.yaml"),
          "--controller",
          command,
          "--partitions",
          1,
          "--out",
          result);
    } finally {
      ProgramPool.stopAll();
    }

    List<String> released = Files.readAllLines(program.resolve("heard.jsonl"));
    List<String> today = Files.readAllLines(heard).stream().distinct().toList();
    assertThat(today).hasSameSizeAs(released);
    for (int i = 0; i < released.size(); i++) {
      assertHolds(
          Json.MAPPER.readTree(today.get(i)),
          Json.MAPPER.readTree(released.get(i)),
          "message " + (i + 1));
    }
    // One run is advised to eat, and the other is alerted.
    new Duck(result).assertAllTrue(2, "select advice_per_day = 1 from @burden");
  }

  /** A later release may add fields. */
  private static void assertHolds(JsonNode today, JsonNode released, String place) {
    if (released.isObject()) {
      released
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      today.path(field.getKey()), field.getValue(), place + ", " + field.getKey()));
    } else if (released.isArray()) {
      assertThat(today.size()).as(place).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        assertHolds(today.path(i), released.get(i), place);
      }
    } else {
      assertThat(today.toString()).as(place).isEqualTo(released.toString());
    }
  }

  @Test
  void thePythonClientHasTheEnginesVersion() {
    assertThat(Cli.ROOT.resolve("clients/python/pyproject.toml"))
        .content()
        .contains("\nversion = \"" + Software.current().version() + "\"");
  }
}
