/** The model of Hovorka et al. 2004: its parameters, its population and its kernel. */
@NullMarked
package org.glucotrial.person.physiology.hovorka;

import org.jspecify.annotations.NullMarked;
