/**
 * What people do (Vettoretti 2017, sections 3.4 and 4.1.1): their meals, and the rules by which
 * they dose insulin and treat lows. Internal.
 */
@NullMarked
package org.glucotrial.behaviour;

import org.jspecify.annotations.NullMarked;
