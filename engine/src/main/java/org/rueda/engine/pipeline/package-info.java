/**
 * The only package with threads, files and randomness: it feeds the engine from a ring, and journals what it decides.
 */
@Internal
package org.rueda.engine.pipeline;

import org.rueda.journal.Internal;
