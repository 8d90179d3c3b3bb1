/**
 * What the rest of the code knows of a body, and what all models of one share. Each model has a
 * folder below this one. Internal.
 */
@NullMarked
package org.glucotrial.person.physiology;

import org.jspecify.annotations.NullMarked;
