/** The optional ways in which sensors and people misbehave. Internal. */
@NullMarked
package org.glucotrial.mishap;

import org.jspecify.annotations.NullMarked;
