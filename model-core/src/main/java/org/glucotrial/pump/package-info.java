/**
 * Finds controllers, and stands between one and the body: limits, increments and totals. Internal.
 */
@NullMarked
package org.glucotrial.pump;

import org.jspecify.annotations.NullMarked;
