/** Chooses between code that uses the Vector API and its scalar twin. Internal. */
@NullMarked
package org.glucotrial.simd;

import org.jspecify.annotations.NullMarked;
