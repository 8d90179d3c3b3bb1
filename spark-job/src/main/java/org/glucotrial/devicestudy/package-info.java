/** Fits sensors' and meters' error models to users' files, on Spark. Internal. */
@NullMarked
package org.glucotrial.devicestudy;

import org.jspecify.annotations.NullMarked;
