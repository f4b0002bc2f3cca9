/** Orders, the books that they rest in, and matching by price and then time. */
@Internal
package org.rueda.engine.trading.book;

import org.rueda.journal.Internal;
