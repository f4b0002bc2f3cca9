/**
 * The embedding API: open an {@link org.rueda.engine.Exchange}, send it {@link org.rueda.engine.Command commands}, and
 * hear its {@link org.rueda.engine.Event events}. This package is kept stable between releases. Every package below it
 * is internal, and may change in any release.
 */
package org.rueda.engine;
