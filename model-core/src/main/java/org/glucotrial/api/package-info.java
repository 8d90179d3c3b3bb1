/**
 * The public Java interface of model-core, which stays compatible from release to release. Every
 * other package is internal.
 */
@NullMarked
package org.glucotrial.api;

import org.jspecify.annotations.NullMarked;
