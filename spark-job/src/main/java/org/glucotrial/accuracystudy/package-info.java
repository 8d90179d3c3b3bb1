/** Accuracy studies: reading and assessing real ones, and simulating planned ones. */
@NullMarked
package org.glucotrial.accuracystudy;

import org.jspecify.annotations.NullMarked;
