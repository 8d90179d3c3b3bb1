package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Duck;
import org.glucotrial.input.Location;
import org.glucotrial.input.Texts;
import org.glucotrial.method.recording.Recording;

/** What holds for any CGM file. */
class CgmPropertiesTest {
  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void severalWearersReadTheSameHoweverTheTableIsSaved(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      StringBuilder csv = new StringBuilder("subject,sensor,time,glucose_mgdl,remark\n");
      List<String> expected = new ArrayList<>();
      for (String sensor : List.of("Zo\u00eb,1", "Zo\u00eb,2", "b,1")) {
        LocalDateTime time = LocalDateTime.of(2024, 2, 28, 22, 0);
        for (int i = 0; i < 30; i++) {
          time = time.plusMinutes(texts.random.nextInt(10) == 0 ? 65 : 5);
          expected.add(sensor + "," + time + "," + (90 + texts.random.nextInt(700)) / 2.0);
          csv.append(expected.get(expected.size() - 1)).append(",\n");
        }
      }
      CgmFile file = new CgmFile(texts.saveTable(csv.toString()), "wearer", Exports.options());
      List<String> read = new ArrayList<>();
      while (file.hasNext()) {
        SensorSeries series = file.next();
        Recording recording = series.recording();
        for (int i = 0; i < recording.size(); i++) {
          read.add(
              series.subject()
                  + ","
                  + series.sensor()
                  + ","
                  + LocalDateTime.ofEpochSecond(recording.clockS(i), 0, ZoneOffset.UTC)
                  + ","
                  + recording.valueMgDl(i));
        }
      }
      file.summary().requireGood();
      assertThat(read).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
  void aDamagedExportIsRefusedOrHasEveryRowAccountedFor(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed);
        Stream<Path> exports =
            Files.list(Cli.ROOT.resolve("spark-job/src/test/resources/formats"))) {
      Location file = texts.saveDamaged(Files.readString(texts.any(exports.sorted().toList())));
      assertAccountedFor(texts, file);
    }
  }

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void soIsADamagedParquetFile(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Path file = Path.of(texts.location().absolute());
      new Duck(file)
          .execute(
              "copy (select timestamp '2024-03-13' + to_minutes(5 * i) as time, 100 + i as glucose,"
                  + " 'a' as subject from range(9) t(i)) to '"
                  + file
                  + "' (format parquet)");
      byte[] whole = Files.readAllBytes(file);
      for (int i = 0; i < 200; i++) {
        assertAccountedFor(texts, texts.saveDamaged(whole));
      }
    }
  }

  @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
  void soIsADamagedWorkbook(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      try (Workbook book = new Workbook(whole, "test", "1.0")) {
        Worksheet sheet = book.newWorksheet("Data");
        sheet.value(0, 0, "time");
        sheet.value(0, 1, "glucose");
        for (int row = 1; row < 4; row++) {
          sheet.value(row, 0, LocalDateTime.of(2024, 3, 13, 0, 5 * row));
          sheet.style(row, 0).format("dd/mm/yyyy hh:mm").set();
          sheet.value(row, 1, 100 + row);
        }
      }
      // The damage is inside one part, as from a faulty exporter, so that the archive still opens.
      String damaged =
          texts.any(
              List.of(
                  "worksheets/sheet1.xml",
                  "workbook.xml",
                  "styles.xml",
                  "sharedStrings.xml",
                  "workbook.xml.rels"));
      ByteArrayOutputStream repacked = new ByteArrayOutputStream();
      try (ZipFile in =
              new ZipFile(
                  Files.write(Path.of(texts.location().absolute()), whole.toByteArray()).toFile());
          ZipOutputStream out = new ZipOutputStream(repacked);
          Texts part = new Texts(seed + 1)) {
        for (ZipEntry entry : Collections.list(in.entries())) {
          byte[] content = in.getInputStream(entry).readAllBytes();
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              entry.getName().endsWith(damaged)
                  ? part.saveDamaged(new String(content, StandardCharsets.UTF_8)).readAll()
                  : content);
        }
      }
      Files.write(Path.of(texts.location().absolute()), repacked.toByteArray());
      assertAccountedFor(texts, texts.location());
    }
  }

  private static void assertAccountedFor(Texts texts, Location file) throws IOException {
    texts.assertReadOrRefused(
        () -> {
          FileSummary summary = new CgmFile(file, "wearer", Exports.options()).summary();
          summary.requireGood();
          assertThat(summary.kept() + summary.dropped(reason -> true)).isEqualTo(summary.rows);
        });
  }
}
