/** Sends a commands file through the pipeline. */
@Internal
package org.rueda.cli.run;

import org.rueda.journal.Internal;
