package org.rueda.engine.log;

import java.security.SecureRandom;

/**
 * A secret that each process mixes into its hashes of names, so that no broker can choose ids that all fall in one
 * bucket. It decides where a name is kept, and never a result.
 */
final class HashKey {
    static final long VALUE = new SecureRandom().nextLong();

    private HashKey() {}
}
