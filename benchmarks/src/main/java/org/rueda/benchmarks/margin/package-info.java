/** The least margin of random accounts, by Rueda's search and by ojAlgo's integer program. */
@Internal
package org.rueda.benchmarks.margin;

import org.rueda.journal.Internal;
