package org.glucotrial.device.sensor;

import java.util.List;

/** What raises alerts: a receiver, or a controller. */
public interface AlertSource {
  /** All that it has, whether or not they are set to a level. */
  List<Alert> alerts();
}
