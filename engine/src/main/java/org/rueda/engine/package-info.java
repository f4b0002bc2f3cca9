/**
 * The embedding API: open an {@link org.rueda.engine.Exchange}, in memory or on a journal, and trade in it through a
 * {@link org.rueda.engine.Trader}. Whatever has no typed call is a {@link org.rueda.engine.Command}, and whatever
 * happens is an {@link org.rueda.engine.Event}.
 *
 * <p>This package is kept stable between releases. Every package below it is internal, and may change in any release.
 */
package org.rueda.engine;
