/**
 * Gap models on Spark: fitted to real sensors and validated, simulated alone, or put into traces.
 * Internal.
 */
@NullMarked
package org.glucotrial.gapstudy;

import org.jspecify.annotations.NullMarked;
