/** The double-entry ledger of money and securities that are still to settle. */
@Internal
package org.rueda.engine.ledger;

import org.rueda.journal.Internal;
