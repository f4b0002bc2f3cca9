package org.rueda.web.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.CheckpointChain;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.JournaledCheckpoints;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** Checkpoints need no login: they tell nothing of anyone's business, and the more who keep them the better. */
final class CheckpointRoutes {
    /**
     * @param latest null if none has been signed
     * @param checkpoints each is a line for {@code rueda verify --checkpoints}
     */
    record Checkpoints(@Nullable String latest, List<String> checkpoints) {}

    private final ReadModel readModel;
    private final HistoryQueries history;

    CheckpointRoutes(ReadModel readModel, HistoryQueries history) {
        this.readModel = readModel;
        this.history = history;
    }

    List<Route> routes() {
        return List.of(Route.get(
                        "/api/checkpoints",
                        Route.OPEN,
                        "The exchange's signed statements of its journal's digest, oldest first, and up to "
                                + CheckpointChain.KEPT + " at a time")
                .takes("after", FieldType.COUNT, "Those whose record is later than this one. Default: the latest alone")
                .answers(Checkpoints.class, this::checkpoints));
    }

    private Checkpoints checkpoints(Request request) {
        long asked = request.optional("after") == null ? -1 : request.count("after", 1, Long.MAX_VALUE - 1);
        List<Checkpoint> recent = recent();
        if (recent.isEmpty()) {
            return new Checkpoints(null, List.of());
        }
        Checkpoint latest = recent.get(recent.size() - 1);
        long after = asked < 0 ? latest.records() - 1 : asked;
        List<Checkpoint> later = recent.get(0).sequence() == 1 || recent.get(0).records() <= after
                ? recent.stream().filter(each -> each.records() > after).toList()
                : history.readForAnyone(
                        (journal, asOf) -> JournaledCheckpoints.after(journal, after, CheckpointChain.KEPT, asOf));
        return new Checkpoints(
                latest.line(), later.stream().map(Checkpoint::line).toList());
    }

    /** One at a time, so that strangers take only one place among the read model's queries. */
    private synchronized List<Checkpoint> recent() {
        return readModel.read(market -> market.engine().checkpoints().recent());
    }
}
