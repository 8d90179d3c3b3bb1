/** The connection to Spark: its start, its log, and a job's progress. Internal. */
@NullMarked
package org.glucotrial.cluster;

import org.jspecify.annotations.NullMarked;
