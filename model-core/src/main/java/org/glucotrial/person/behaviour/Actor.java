package org.glucotrial.person.behaviour;

import java.util.List;
import org.glucotrial.mishap.Mishap;

/** Whatever decides in a lane. It sleeps until a minute of its choice, a signal, or symptoms. */
public interface Actor {
  /** The next minute at which it has something planned. */
  int wakeMinute();

  /** It must also be woken when BG is below this. */
  double wakeBelowMgDl();

  /**
   * Acts, given true BG (for symptoms only) and the bits that the {@link Receiver} has just
   * returned.
   */
  void act(int minute, double bgMgDl, int signals);

  /** What it has let go wrong, such as an alert that was slept through. */
  default List<Mishap> mishaps() {
    return List.of();
  }
}
