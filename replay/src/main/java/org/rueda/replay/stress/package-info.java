/** What moves in prices would cost the clearing house: supposed ones, and those of a price history. */
@Internal
package org.rueda.replay.stress;

import org.rueda.journal.Internal;
