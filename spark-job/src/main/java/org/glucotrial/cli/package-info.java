/** The commands. Their names, flags and exit codes are public; these classes are internal. */
@NullMarked
package org.glucotrial.cli;

import org.jspecify.annotations.NullMarked;
