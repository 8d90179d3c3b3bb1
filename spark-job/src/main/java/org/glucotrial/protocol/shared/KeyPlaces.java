package org.glucotrial.protocol.shared;

import java.util.Collection;
import java.util.List;
import org.glucotrial.input.yaml.Node;

/**
 * The places of a protocol that have keys of their own. A key in the wrong one is told where it
 * belongs.
 */
public record KeyPlaces(List<Home> homes) {
  /** The words follow "it belongs". */
  public record Home(Collection<String> keys, String words) {}

  /** Returns the node, having refused any key that is not known there. */
  public Node allowing(Node node, Collection<String> known) {
    node.asMapping()
        .forEach(
            (key, value) -> {
              for (Home home : homes) {
                if (home.keys().contains(key) && !known.contains(key)) {
                  throw value.error(
                      key + " cannot be in " + node.key() + "; it belongs " + home.words());
                }
              }
            });
    return node.allowing(known);
  }
}
