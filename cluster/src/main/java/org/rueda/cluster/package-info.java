/**
 * The exchange on several machines. Aeron Cluster elects a leader and orders its commands in a log; every node decides
 * that log into a journal of its own.
 */
@Internal
package org.rueda.cluster;

import org.rueda.journal.Internal;
