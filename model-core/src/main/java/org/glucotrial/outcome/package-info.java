/** Glycaemic outcomes of any evenly sampled glucose signal, simulated or real. Internal. */
@NullMarked
package org.glucotrial.outcome;

import org.jspecify.annotations.NullMarked;
