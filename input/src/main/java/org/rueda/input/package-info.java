/** Reads tables as people save them, and names the place and cause of whatever cannot be read. */
@Internal
package org.rueda.input;

import org.rueda.journal.Internal;
