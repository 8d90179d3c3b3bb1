package org.glucotrial.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.modelfile.SensorFile;
import org.glucotrial.setting.Settings;

/**
 * A flag that gives a model by a built-in name, or else as a file.
 *
 * @param expected the choices in words, for a refusal
 */
public record ModelFlag<T>(String flag, Map<String, T> builtIn, Reader<T> reader, String expected) {
  public static final ModelFlag<SensorModel> SENSOR =
      of("--sensor", SensorModel.builtIn(Settings.STANDARD), SensorFile::readFiveMinute);

  /** Reads a model's file. */
  public interface Reader<T> {
    T read(Location file, Consumer<String> warnings) throws IOException;
  }

  public static <T> ModelFlag<T> of(String flag, Map<String, T> builtIn, Reader<T> reader) {
    String names = String.join(", ", new TreeSet<>(builtIn.keySet()));
    return new ModelFlag<>(flag, builtIn, reader, names + ", or a model's file");
  }

  public T model(BaseCommand command, String name) throws IOException {
    T model = builtIn.get(name);
    if (model == null && !command.location(name).exists()) {
      throw new BadInputException(flag + " is " + Words.quote(name) + "; expected " + expected);
    }
    return model != null ? model : reader.read(command.location(name), command::warn);
  }

  /** The model's file, if it is not built in. */
  public List<Location> files(BaseCommand command, String name) {
    return builtIn.containsKey(name) ? List.of() : List.of(command.location(name));
  }
}
