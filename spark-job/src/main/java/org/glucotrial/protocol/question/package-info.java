/** Reads what a protocol asks of its results: {@code compare}, {@code choose} and {@code by}. */
@NullMarked
package org.glucotrial.protocol.question;

import org.jspecify.annotations.NullMarked;
