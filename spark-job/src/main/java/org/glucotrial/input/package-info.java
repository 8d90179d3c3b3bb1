/**
 * Users' files as they come: where they are, how they are encoded, and their tables and YAML.
 * Internal.
 */
@NullMarked
package org.glucotrial.input;

import org.jspecify.annotations.NullMarked;
