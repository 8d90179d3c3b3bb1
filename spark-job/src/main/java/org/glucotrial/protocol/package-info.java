/** Reads a trial's protocol. Each of its parts has its readers in a package below. Internal. */
@NullMarked
package org.glucotrial.protocol;

import org.jspecify.annotations.NullMarked;
