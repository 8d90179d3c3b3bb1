/**
 * What a plug-in controller implements and sees. Like {@code org.glucotrial.api}, it stays
 * compatible from release to release: an interface here gains only default methods.
 */
@NullMarked
package org.glucotrial.control;

import org.jspecify.annotations.NullMarked;
