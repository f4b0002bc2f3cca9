/** FIX as bytes: framing, fields, validation and writing. Nothing here allocates, or knows of sessions or orders. */
@Internal
package org.rueda.fix.codec;

import org.rueda.journal.Internal;
