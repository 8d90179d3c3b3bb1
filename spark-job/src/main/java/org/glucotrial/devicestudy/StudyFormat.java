package org.glucotrial.devicestudy;

import java.util.List;
import org.glucotrial.cgm.DateOrder;
import org.glucotrial.input.GlucoseUnit;
import org.jspecify.annotations.Nullable;

/** What the user has said about a study's files; null where they must tell by themselves. */
public record StudyFormat(
    @Nullable String deviceColumn,
    @Nullable String referenceColumn,
    @Nullable GlucoseUnit unit,
    @Nullable DateOrder dateOrder) {
  private static final List<String> DEVICE =
      List.of("device", "cgm", "bgm", "smbg", "meter", "test", "reading");
  private static final List<String> REFERENCE = List.of("reference", "ref", "ysi", "comp", "lab");
  private static final List<String> EITHER = List.of("glucose", "bg", "value");

  /** The names that the device's column may have, in groups from the surest down. */
  List<List<String>> deviceNames() {
    return names(deviceColumn, DEVICE);
  }

  List<List<String>> referenceNames() {
    return names(referenceColumn, REFERENCE);
  }

  private static List<List<String>> names(@Nullable String given, List<String> usual) {
    return given != null ? List.of(List.of(given)) : List.of(usual, EITHER);
  }
}
