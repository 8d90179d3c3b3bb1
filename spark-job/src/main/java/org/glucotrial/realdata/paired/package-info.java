/** Reads the tables of clinical studies: sensors, times, readings and references. Internal. */
@NullMarked
package org.glucotrial.realdata.paired;

import org.jspecify.annotations.NullMarked;
