package org.glucotrial.report;

import java.io.IOException;

/** How one command's results are told. */
interface Story {
  /** The title and the main findings: what the terminal shows. */
  Document brief() throws IOException;

  /** Adds what only report.html shows. */
  void elaborate(Document document) throws IOException;
}
