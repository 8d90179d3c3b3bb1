/** The minute loop, in which bodies, devices and behaviour meet. Internal. */
@NullMarked
package org.glucotrial.simulation;

import org.jspecify.annotations.NullMarked;
