/** Reads the settings of one arm. */
@NullMarked
package org.glucotrial.protocol.arm;

import org.jspecify.annotations.NullMarked;
