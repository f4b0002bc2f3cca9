/** Reads a market folder into the market's definition. */
@Internal
package org.rueda.engine.pipeline.folder;

import org.rueda.journal.Internal;
