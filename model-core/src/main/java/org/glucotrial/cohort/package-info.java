/**
 * Virtual people: who they are, how they are drawn, and how their therapy is titrated. Internal.
 */
@NullMarked
package org.glucotrial.cohort;

import org.jspecify.annotations.NullMarked;
