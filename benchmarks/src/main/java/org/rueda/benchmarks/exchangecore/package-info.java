/** The exchange-core side. It runs on that project's own class path, with none of Rueda's. */
@Internal
package org.rueda.benchmarks.exchangecore;

import org.rueda.journal.Internal;
