package org.glucotrial.protocol.arm;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.glucotrial.control.ControllerFactory;
import org.glucotrial.control.ControllerParameter;
import org.glucotrial.control.TextParameter;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.pump.Controllers;
import org.glucotrial.device.pump.KnownController;
import org.glucotrial.input.NeedsSparkSubmitException;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.protocol.shared.ProtocolFiles;
import org.glucotrial.protocol.shared.SettingValues;
import org.jspecify.annotations.Nullable;

/** Reads an arm's controller and its parameters. */
final class ControllerReader {
  private final ProtocolFiles sources;
  private @Nullable Map<String, ControllerFactory> factories;
  private final Map<String, KnownController> used = new HashMap<>();

  /**
   * Each parameter as written, with the controllers of the arms that it reaches. One under {@code
   * defaults}, or beside a sweep of controllers, need suit only one of them.
   */
  private final Map<Node, Set<String>> reached = new LinkedHashMap<>();

  ControllerReader(ProtocolFiles sources) {
    this.sources = sources;
  }

  /** Null for none. */
  @Nullable ControllerChoice read(Node arm, Treatment treatment) {
    Node controller = ArmOption.CONTROLLER.in(arm);
    KnownController known = controller.is(Controllers.NONE) ? null : find(controller);
    Map<String, Node> given = givenParameters(arm);
    for (Node value : given.values()) {
      Set<String> names = reached.computeIfAbsent(value, node -> new LinkedHashSet<>());
      if (known != null) {
        names.add(known.name());
      }
    }
    if (known == null) {
      return null;
    }
    if (!treatment.wearsSensor()) {
      throw controller.error(
          "the controller "
              + known.name()
              + " needs a sensor, and the treatment of "
              + arm.key()
              + " is smbg; expected adjunctive-cgm, nonadjunctive-cgm or scripted");
    }
    Map<String, Object> changed = new HashMap<>();
    for (ControllerParameter parameter : known.parameters()) {
      Node value = given.get(parameter.key());
      if (value != null) {
        changed.put(
            parameter.key(),
            SettingValues.real(value, parameter.key(), parameter.min(), parameter.max()));
      }
    }
    for (TextParameter parameter : known.textParameters()) {
      Node value = given.get(parameter.key());
      if (value != null) {
        changed.put(parameter.key(), text(value, parameter.choices()));
      }
    }
    return known.with(changed);
  }

  private static String text(Node value, List<String> choices) {
    String text = value.text();
    if (text == null || !(choices.isEmpty() || choices.contains(text))) {
      throw value.expected(choices.isEmpty() ? "a text" : Words.either(choices));
    }
    return text;
  }

  /** By their own keys. Those of a swept list of mappings win over single ones. */
  private static Map<String, Node> givenParameters(Node arm) {
    Map<String, Node> given = new LinkedHashMap<>();
    arm.asMapping()
        .forEach(
            (key, node) ->
                ArmKeys.parameterIn(key)
                    .ifPresent(name -> given.put(name, node.as(node.place(), name))));
    given.putAll(arm.get(ArmKeys.CONTROLLER_SETTINGS, "").asMapping());
    return given;
  }

  /** Refuses a parameter that suits no controller that it reaches. Call it after the last arm. */
  void requireEveryParameterKnown() {
    sources.programs.names().stream()
        .filter(name -> !used.containsKey(name))
        .forEach(
            name -> sources.warn("no arm has controller: " + name + ", which --controller names"));
    reached.forEach(
        (value, names) -> {
          if (names.isEmpty()) {
            sources.warn(
                value.place() + ": controller-settings have no effect while controller is none");
            return;
          }
          Set<String> keys = new LinkedHashSet<>();
          for (String name : names) {
            keys.addAll(Objects.requireNonNull(used.get(name)).keys());
          }
          if (!keys.contains(value.key())) {
            throw value.error(
                "unknown key "
                    + Words.quote(value.key())
                    + " in the controller-settings of "
                    + Words.either(names)
                    + (keys.isEmpty() ? ", which has none" : Words.keyHint(value.key(), keys)));
          }
        });
  }

  private KnownController find(Node node) {
    Optional<String> program = sources.programs.names().stream().filter(node::is).findFirst();
    if (program.isEmpty()) {
      ControllerFactory factory = factory(node);
      return used.computeIfAbsent(factory.name(), name -> KnownController.of(factory));
    }
    if (factories(node).containsKey(program.get())) {
      throw node.error(
          "--controller names "
              + program.get()
              + ", and so does a built-in controller or a plug-in; rename yours");
    }
    return used.computeIfAbsent(program.get(), name -> sources.start(node, name));
  }

  private ControllerFactory factory(Node node) {
    if (factories(node).keySet().stream().noneMatch(node::is)) {
      // Only spark-submit knows every way to name a jar.
      NeedsSparkSubmitException.throwIfPlainJvm();
      throw node.expected(
          "none, "
              + String.join(", ", factories(node).keySet())
              + ", or a plug-in whose jar is given"
              + " with --jars and lists it in META-INF/services/"
              + ControllerFactory.class.getName()
              + ". For a program, add --controller NAME=COMMAND");
    }
    ControllerFactory factory = node.asChoice(factories(node));
    if (!Controllers.BUILT_IN.contains(factory)) {
      sources.notePlugIn(node, factory.name(), factory.getClass());
    }
    return factory;
  }

  private Map<String, ControllerFactory> factories(Node asking) {
    if (factories == null) {
      try {
        factories = Controllers.find();
      } catch (IllegalArgumentException e) {
        throw asking.error("a plug-in cannot be used: " + e.getMessage());
      }
    }
    return factories;
  }
}
