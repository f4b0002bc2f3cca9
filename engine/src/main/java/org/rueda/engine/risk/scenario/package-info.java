/** The calculator of scenario margin. Like that of strategies it knows no market, so a file can be put to it too. */
@Internal
package org.rueda.engine.risk.scenario;

import org.rueda.journal.Internal;
