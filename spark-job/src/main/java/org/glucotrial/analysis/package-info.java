/** The tables of outcomes, and the Spark job that summarises and compares them. Internal. */
@NullMarked
package org.glucotrial.analysis;

import org.jspecify.annotations.NullMarked;
