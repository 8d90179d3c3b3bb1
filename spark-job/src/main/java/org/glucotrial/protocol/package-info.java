/** Reads a trial's protocol, and the cohorts, scripts and device models that it names. Internal. */
@NullMarked
package org.glucotrial.protocol;

import org.jspecify.annotations.NullMarked;
