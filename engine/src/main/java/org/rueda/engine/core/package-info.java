/** The rules put together: one pure, deterministic engine. */
@Internal
package org.rueda.engine.core;

import org.rueda.journal.Internal;
