package org.glucotrial.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.control.Action;
import org.glucotrial.control.Observation;
import org.glucotrial.device.pump.BatchController;

/** The controllers of a batch. Each is asked once at a reading time, for all of its lanes. */
final class Steering implements AutoCloseable {
  private static final class Group {
    final BatchController controller;
    final ControllerWiring[] wirings;
    final Observation[] observations;
    final Action[] actions;

    Group(BatchController.Source source, List<ControllerWiring> own) {
      controller = source.start(own.stream().map(wiring -> wiring.setup).toList());
      wirings = own.toArray(ControllerWiring[]::new);
      observations = new Observation[wirings.length];
      actions = new Action[wirings.length];
    }
  }

  private final List<Group> groups = new ArrayList<>();

  Steering(Lane[] lanes) {
    Map<BatchController.Source, List<ControllerWiring>> bySource =
        Stream.of(lanes)
            .flatMap(lane -> Stream.ofNullable(lane.wiring()))
            .collect(
                Collectors.groupingBy(
                    wiring -> wiring.setup.choice().source(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    try {
      bySource.forEach((source, own) -> groups.add(new Group(source, own)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Returns a bit for each lane whose wearer may have new plans. */
  long steer(int minute) {
    long addressed = 0;
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      for (int i = 0; i < group.wirings.length; i++) {
        group.observations[i] = group.wirings[i].observe(minute);
      }
      group.controller.decide(group.observations, group.actions);
      for (int i = 0; i < group.wirings.length; i++) {
        addressed |=
            group.wirings[i].obey(minute, group.actions[i]) ? 1L << group.wirings[i].lane : 0;
      }
    }
    return addressed;
  }

  @Override
  public void close() {
    groups.forEach(group -> group.controller.close());
  }
}
