package org.rueda.engine.market;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.record.CheckpointDecoder;

/**
 * The journal's latest checkpoints. It holds each to the one before, so that a cluster's leaders make one chain. A
 * signature takes too long to check here, and the rules know no digest: {@code rueda verify} checks both.
 */
public final class CheckpointChain implements Stateful {
    /** Some two hours' worth. The journal has them all. */
    public static final int KEPT = 256;

    private final Deque<Checkpoint> recent = new ArrayDeque<>();

    public CheckpointChain(Routes routes) {
        routes.declaration(
                new CheckpointDecoder(), Routes.Access.OPERATOR, this::check, command -> add(Checkpoint.of(command)));
    }

    public @Nullable Checkpoint latest() {
        return recent.peekLast();
    }

    /** Oldest first. */
    public List<Checkpoint> recent() {
        return List.copyOf(recent);
    }

    private void check(CheckpointDecoder command) {
        String fault;
        try {
            fault = Checkpoint.of(command).breakFrom(latest());
        } catch (IllegalArgumentException malformed) {
            fault = malformed.getMessage();
        }
        Refusal.expect(fault == null, "this is not the next checkpoint: " + fault);
    }

    private void add(Checkpoint checkpoint) {
        if (recent.size() == KEPT) {
            recent.removeFirst();
        }
        recent.add(checkpoint);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(recent.size());
        for (Checkpoint checkpoint : recent) {
            out.writeUTF(checkpoint.line());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            recent.add(Checkpoint.parse(in.readUTF()));
        }
    }
}
