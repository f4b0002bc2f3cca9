/** Round trips from a FIX order to its report, over loopback. */
@Internal
package org.rueda.benchmarks.fix;

import org.rueda.journal.Internal;
