/** Makes many arms of one entry, by {@code sweep} and {@code vary}. */
@NullMarked
package org.glucotrial.protocol.sweep;

import org.jspecify.annotations.NullMarked;
