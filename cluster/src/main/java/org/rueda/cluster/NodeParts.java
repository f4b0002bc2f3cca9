package org.rueda.cluster;

import org.rueda.engine.pipeline.Replica;

/** What a node has for as long as it runs, whoever leads. */
record NodeParts(
        NodeOptions options,
        AeronSettings settings,
        Replica replica,
        LoggedJournal journal,
        ReplicaService service,
        RecordFeed feed,
        Faults faults) {}
