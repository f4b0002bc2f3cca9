/**
 * Keeps records on disk and reads them back, as {@code docs/journal.md} lays down. A journal is a directory of
 * <i>segments</i>, each a Chronicle Queue file of checksummed <i>documents</i>, and a <i>mark</i> that says how far
 * they are known to be durable. A segment is written by one writer, once, and never opened for writing again.
 */
@Internal
package org.rueda.journal.store;

import org.rueda.journal.Internal;
