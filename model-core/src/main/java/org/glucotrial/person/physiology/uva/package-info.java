/**
 * The UVA/Padova model of Dalla Man et al. 2007 and Kovatchev et al. 2009: its parameters,
 * population and kernel. Internal.
 */
@NullMarked
package org.glucotrial.person.physiology.uva;

import org.jspecify.annotations.NullMarked;
