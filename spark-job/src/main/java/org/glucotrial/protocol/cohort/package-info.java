/** Reads a protocol's {@code cohort}, and cohort files. */
@NullMarked
package org.glucotrial.protocol.cohort;

import org.jspecify.annotations.NullMarked;
