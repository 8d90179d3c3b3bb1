/** The built-in controllers, written against the public interface alone. Internal. */
@NullMarked
package org.glucotrial.algorithm;

import org.jspecify.annotations.NullMarked;
