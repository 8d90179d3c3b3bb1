/** Reads and writes the files of sensor, meter and gap models. */
@NullMarked
package org.glucotrial.protocol.modelfile;

import org.jspecify.annotations.NullMarked;
