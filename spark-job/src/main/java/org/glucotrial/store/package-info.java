/** Result folders: Parquet tables and their manifest, on any Hadoop file system. Internal. */
@NullMarked
package org.glucotrial.store;

import org.jspecify.annotations.NullMarked;
