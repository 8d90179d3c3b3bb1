package org.glucotrial.cluster;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.glucotrial.input.NeedsSparkSubmitException;

/** A running Spark context. */
public final class Cluster implements Closeable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /** More pieces than this cost more in files and scheduling than they gain. */
  private static final int MOST_PARTITIONS_BY_WORK = 512;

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
            .set("spark.ui.showConsoleProgress", "false");
    // Without --name, spark-submit names an application after its class.
    if (conf.get("spark.app.name", "").matches("|org\\.glucotrial\\..*")) {
      conf.setAppName("GlucoTrial " + name);
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    }
    if (conf.get("spark.master").matches("local(\\[.*])?")) {
      // The one executor is this JVM, which has the jars; Spark would send them to itself.
      conf.setJars(new String[0]);
    }
    // Spark 4 adds the Vector API by itself, but 3.5 does not.
    conf.set(
        EXECUTOR_OPTIONS,
        ("--add-modules=jdk.incubator.vector " + conf.get(EXECUTOR_OPTIONS, "")).strip());
    serveOwnJarIfEscaped(conf);
    return new Cluster(new JavaSparkContext(conf));
  }

  /**
   * Spark cannot find a remote jar whose URI has an escape, as for a space; the driver has a copy.
   */
  private static void serveOwnJarIfEscaped(SparkConf conf) {
    for (String own : JavaSparkContext.jarOfClass(Cluster.class)) {
      String name = own.substring(own.lastIndexOf('/'));
      conf.setJars(
          Stream.of(conf.get("spark.jars", "").split(",", -1))
              .filter(jar -> !jar.isEmpty())
              .map(
                  jar ->
                      jar.contains("%") && jar.endsWith(name) && !jar.startsWith("file:")
                          ? "file:" + own
                          : jar)
              .toArray(String[]::new));
    }
  }

  public JavaSparkContext context() {
    return context;
  }

  /** The whole numbers from 0 up to a count, in at most so many partitions. */
  public JavaRDD<Integer> numbers(int count, int partitions) {
    return spread(IntStream.range(0, count).boxed().toList(), partitions);
  }

  /** The items in their order, in at most so many partitions. There must be an item. */
  public <T> JavaRDD<T> spread(List<T> items, int partitions) {
    return context.parallelize(new ArrayList<>(items), Math.min(items.size(), partitions));
  }

  /** A partition for each item. */
  public <T> JavaRDD<T> each(List<T> items) {
    return spread(items, items.size());
  }

  /** What a function makes of each partition, given its number and its items. */
  public static <T, R> List<R> byPartition(
      JavaRDD<T> items, Function2<Integer, Iterator<T>, R> function) {
    return items
        .mapPartitionsWithIndex(
            (number, own) -> List.of(function.call(number, own)).iterator(), true)
        .collect();
  }

  /**
   * How many partitions to cut a job into. A cluster's executors join late, or only once tasks are
   * waiting, so there the work decides, unless the cores at hand ask for more.
   *
   * @param pieces how many parts of the work are each worth a task, and any files that it writes
   */
  public int partitions(int perCore, long pieces) {
    long byWork = context.isLocal() ? 0 : Math.min(pieces, MOST_PARTITIONS_BY_WORK);
    return (int) Math.max((long) perCore * cores(), byWork);
  }

  /** Whether a job is waiting, and there is no executor. The driver is listed as one. */
  boolean lacksExecutors() {
    return !context.isLocal()
        && context.statusTracker().getActiveJobIds().length > 0
        && context.sc().statusTracker().getExecutorInfos().length <= 1;
  }

  /** Those that have joined so far: too few to cut a command's first job by. */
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
