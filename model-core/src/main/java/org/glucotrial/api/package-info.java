/**
 * The public Java interface of model-core, which stays compatible from release to release. Every
 * other package is internal, save {@link org.glucotrial.control}.
 */
@NullMarked
package org.glucotrial.api;

import org.jspecify.annotations.NullMarked;
