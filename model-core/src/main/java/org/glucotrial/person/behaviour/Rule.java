package org.glucotrial.person.behaviour;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One sentence of a treatment, under the name and in the words that an explanation shows. Rules
 * hold no state: what they remember is in the {@link Person}.
 *
 * @param inGap what is done by meter instead when there is no reading; null if nothing else is
 */
record Rule(String name, String text, Consumer<Person> response, @Nullable Consumer<Person> inGap) {
  Rule(String name, String text, Consumer<Person> response) {
    this(name, text, response, null);
  }

  Rule orInGap(Consumer<Person> byMeter) {
    return new Rule(name, text, response, byMeter);
  }

  /** Someone who waits for the sensor takes the usual response, with a reading of NaN. */
  void apply(Person person) {
    boolean turnsToMeter =
        person.regimen().duringGap() == DuringGap.FINGERSTICK && !person.receiver().hasReading();
    (inGap != null && turnsToMeter ? inGap : response).accept(person);
  }
}
