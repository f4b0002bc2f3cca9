/** The double-entry ledger of money and securities that are still to settle. */
@Internal
package org.rueda.engine.clearing.ledger;

import org.rueda.journal.Internal;
