package org.glucotrial.cluster;

import java.io.Closeable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.glucotrial.input.NeedsSparkSubmitException;

/** A running Spark context. */
public final class Cluster implements Closeable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  private final JavaSparkContext context;

  private Cluster(JavaSparkContext context) {
    this.context = context;
  }

  /** With spark-submit's settings; without a master, embedded on every core. */
  public static Cluster start(String name) {
    NeedsSparkSubmitException.throwIfPlainJvm();
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.master", "local[*]")
            .setAppName("GlucoTrial " + name)
            .set("spark.ui.showConsoleProgress", "false");
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    }
    // Spark 4 adds the Vector API by itself, but 3.5 does not.
    conf.set(
        EXECUTOR_OPTIONS,
        ("--add-modules=jdk.incubator.vector " + conf.get(EXECUTOR_OPTIONS, "")).strip());
    return new Cluster(new JavaSparkContext(conf));
  }

  public JavaSparkContext context() {
    return context;
  }

  public int cores() {
    return context.defaultParallelism();
  }

  public String sparkVersion() {
    return context.version();
  }

  @Override
  public void close() {
    context.close();
  }
}
