package org.glucotrial.store;

/** The names in a result folder that are not tables. */
public final class Layout {
  /** Written first. It marks the folder as ours, and lists what we may put in it. */
  static final String MARKER = "_glucotrial.json";

  /** Files of attempts that are not yet known to count. */
  static final String WORK = "_work";

  public static final String MANIFEST = "manifest.json";
  public static final String REPORT = "report.html";
  public static final String LOG = "spark.log";

  private Layout() {}
}
