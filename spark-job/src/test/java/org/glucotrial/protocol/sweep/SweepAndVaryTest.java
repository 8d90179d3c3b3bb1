package org.glucotrial.protocol.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.glucotrial.protocol.Protocols.load;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.glucotrial.input.BadInputException;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.protocol.arm.NamedArm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepAndVaryTest {
  @TempDir Path folder;

  @Test
  void aSweepIsTheProductOfItsValues() throws IOException {
    List<NamedArm> arms =
        load(
                folder,
                """
                defaults: {sensor: dexcom-g6, basal-scale: 2}
                arms:
                  plain:
                  cgm:
                    treatment: Nonadjunctive-CGM
                    sweep:
                      low-alert: [3.9 mmol/L, off]
                      basal-scale: {from: 0.1, to: 0.3, step: 0.1}
                """)
            .protocol()
            .arms();
    assertThat(arms)
        .extracting(NamedArm::name)
        .hasSize(7)
        .startsWith("plain", "cgm[low-alert=3.9 mmol/L,basal-scale=0.1]")
        .endsWith("cgm[low-alert=off,basal-scale=0.3]");
    assertThat(arms)
        .extracting(arm -> arm.value("low-alert") + " " + arm.value("basal-scale"))
        .containsExactly(
            "population 2", "70 0.1", "70 0.2", "70 0.3", "off 0.1", "off 0.2", "off 0.3");
    assertThat(arms).allMatch(arm -> arm.arm().sensor().lifeDays() == 10);
  }

  @Test
  void aRangeMayBeInMmol() throws IOException {
    List<NamedArm> arms =
        load(
                folder,
                """
                arms:
                  a:
                    treatment: nonadjunctive-cgm
                    sweep:
                      low-alert: {from: 3.5 mmol/L, to: 4.4 mmol/L, step: 0.4}
                      fall-alert: [off, {from: 0.1 mmol/L/min, to: 0.1 mmol/L/min, step: 0.1 mmol/L/min}]
                """)
            .protocol()
            .arms();
    assertThat(arms.get(2).name()).isEqualTo("a[low-alert=3.9 mmol/L,fall-alert=off]");
    assertThat(arms)
        .extracting(arm -> arm.value("low-alert") + " " + arm.value("fall-alert"))
        .containsExactly("63 off", "63 1.8", "70 off", "70 1.8", "77 off", "77 1.8");
  }

  @Test
  void everyKindOfNumberIsVariedWithinItsRange() throws IOException {
    ProtocolReader.Loaded loaded =
        load(
            folder,
            """
            defaults: {basal-scale: 2}
            arms:
              cgm:
                treatment: nonadjunctive-cgm
                controller: closed-loop
                samples: 16
                sweep: {sensor: [dexcom-g6]}
                vary:
                  basal-scale: {from: 0.8, to: 1.2}
                  low-alert: {from: 3.5 mmol/L, to: 5 mmol/L}
                  wake-time: {from: "06:00", to: "08:00"}
                  trend-readings: {from: 3, to: 6}
                  controller-settings: {target-mgdl: {from: 100, to: 140}}
            """);
    List<NamedArm> arms = loaded.protocol().arms();
    assertThat(arms).hasSize(1 + 16 * 7);
    assertThat(arms.stream().limit(4).map(NamedArm::name))
        .containsExactly(
            "cgm[sensor=dexcom-g6]",
            "cgm[sensor=dexcom-g6,sample=1a]",
            "cgm[sensor=dexcom-g6,sample=1b]",
            "cgm[sensor=dexcom-g6,sample=1a1]");
    assertThat(arms.get(0).varied().stream().map(arms.get(0)::value))
        .containsExactly("1", "76.5", "07:00", "5", "120");
    assertThat(arms.stream().map(arm -> arm.value("trend-readings")).distinct())
        .containsExactlyInAnyOrder("3", "4", "5", "6");
    assertThat(arms)
        .allSatisfy(
            arm -> assertThat(Double.parseDouble(arm.value("low-alert"))).isBetween(63.0, 90.0));
    // The third mixed point has b's wake-time, and all else from a.
    for (String key : arms.get(0).varied()) {
      assertThat(arms.get(5).value(key))
          .isEqualTo(arms.get(key.equals("wake-time") ? 2 : 1).value(key));
    }
    assertThat(loaded.provenance().warnings())
        .anyMatch(
            warning -> warning.contains("16 samples are too few to tell 5 varied settings apart"))
        .noneMatch(warning -> warning.contains("no effect"));
  }

  @Test
  void anArmsOwnValueWinsOverVariedDefaultsAndAnIdleSettingIsNamed() throws IOException {
    ProtocolReader.Loaded loaded =
        load(
            folder,
            """
            defaults: {samples: 32, vary: {basal-scale: {from: 0.8, to: 1.2}, alarm-mgdl: {from: 50, to: 60}}}
            arms: {a: {}, b: {basal-scale: 1.1}}
            """);
    assertThat(loaded.protocol().variations())
        .extracting(own -> own.ranges().size())
        .containsExactly(2, 1);
    assertThat(loaded.protocol().pairings()).hasSize(1);
    assertThat(loaded.provenance().warnings())
        .singleElement()
        .asString()
        .contains("alarm-mgdl is varied, but has no effect under the treatment smbg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          arms: {a: {vary: {sensor: {from: 1, to: 2}}}} | sensor is not a number
          arms: {a: {vary: {basal-scale: [1, 2]}}} | expected a range
          arms: {a: {vary: {basal-scale: {from: 2, to: 1}}}} | from a lower value
          arms: {a: {vary: {basal-scale: {from: 1, to: 99}}}} | basal-scale is "99"
          arms: {a: {vary: {low-alert: {from: off, to: 99}}}} | expected a number
          arms: {a: {basal-scale: 1, vary: {basal-scale: {from: 1, to: 2}}}} | both varied and set
          arms: {a: {samples: 8}} | a varies nothing
          arms: {a: {samples: 4000, vary: {basal-scale: {from: 1, to: 2}}}} | 12,001 or more arms
          {defaults: {vary: {basal-scale: {from: 1, to: 2}}}, arms: {a: {}, b: {samples: 8}}} | the same samples
          """)
  void aSlipIsRefusedWithItsCause(String protocol, String cause) {
    assertThatThrownBy(() -> load(folder, protocol))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
