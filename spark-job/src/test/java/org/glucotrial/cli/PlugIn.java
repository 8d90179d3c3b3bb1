package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.glucotrial.control.ControllerFactory;

/** A plug-in's jar, compiled from source and put within reach of this JVM's commands. */
public final class PlugIn {
  private PlugIn() {}

  /** The body is that of a public class {@code Mine}. */
  public static Path build(Path folder, String body) throws IOException {
    Path source =
        Files.writeString(
            Files.createTempDirectory(folder, "plug-in").resolve("Mine.java"),
            "import org.glucotrial.control.*; public class Mine implements ControllerFactory {\n"
                + body
                + "}");
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    ControllerFactory.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath(),
                    source.toString()))
        .isZero();
    Path jar = source.resolveSibling("my plug-in.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("Mine.class"));
      Files.copy(source.resolveSibling("Mine.class"), out);
      out.putNextEntry(new ZipEntry("META-INF/services/" + ControllerFactory.class.getName()));
      out.write("Mine".getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  /** Calls something as spark-submit would with {@code --jars}. */
  public static <T> T with(Path jar, Callable<T> work) throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return work.call();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
