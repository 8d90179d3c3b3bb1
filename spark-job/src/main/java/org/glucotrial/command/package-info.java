/** The base classes and flags that the commands of several studies share. Internal. */
@NullMarked
package org.glucotrial.command;

import org.jspecify.annotations.NullMarked;
