/** Reads the tables of clinical studies: sensors, times, readings and references. Internal. */
@NullMarked
package org.glucotrial.studyfile;

import org.jspecify.annotations.NullMarked;
