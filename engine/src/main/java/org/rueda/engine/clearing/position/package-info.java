/** What each account holds, has written, has deposited and has working in each series. */
@Internal
package org.rueda.engine.clearing.position;

import org.rueda.journal.Internal;
