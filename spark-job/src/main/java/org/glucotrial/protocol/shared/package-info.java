/** What the readers of a protocol share: limits, numbers and units, and the files that it names. */
@NullMarked
package org.glucotrial.protocol.shared;

import org.jspecify.annotations.NullMarked;
