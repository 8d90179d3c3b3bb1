/** The model's named constants, each with its default and range, and the clock. Internal. */
@NullMarked
package org.glucotrial.setting;

import org.jspecify.annotations.NullMarked;
