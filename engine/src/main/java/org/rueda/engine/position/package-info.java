/** What each account holds, has written, has deposited and has working in each series. */
@Internal
package org.rueda.engine.position;

import org.rueda.journal.Internal;
