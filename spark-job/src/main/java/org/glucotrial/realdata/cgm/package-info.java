/** Reads real CGM files, in whichever format they come, into recordings. Internal. */
@NullMarked
package org.glucotrial.realdata.cgm;

import org.jspecify.annotations.NullMarked;
