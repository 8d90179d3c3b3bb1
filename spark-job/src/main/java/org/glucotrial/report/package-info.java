/**
 * What a result says, in sentences, tables and charts, for the terminal and for report.html.
 * Internal.
 */
@NullMarked
package org.glucotrial.report;

import org.jspecify.annotations.NullMarked;
