/** How the end of a day and the replay of a year grow with the market. */
@Internal
package org.rueda.benchmarks.clearing;

import org.rueda.journal.Internal;
