package org.rueda.web.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Rows;
import org.rueda.venue.request.Outcome;
import org.rueda.web.backend.Commands;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** A route for each action of a commands file, with the same fields. The engine checks the accounts that they name. */
final class CommandRoutes {
    /**
     * @param record the command's number in the journal
     * @param order the number of the order that it entered, if it did
     * @param result only for a bust, a half or a transfer
     * @param trades only for a bust, or a half that traded
     */
    record Accepted(
            String status,
            long record,
            @Nullable Long order,
            List<Warned> warnings,
            @JsonInclude(NON_NULL) Outcome.@Nullable Result result,
            @JsonInclude(NON_EMPTY) List<Long> trades) {}

    record Warned(String code, String message) {}

    private final Commands commands;

    CommandRoutes(Commands commands) {
        this.commands = commands;
    }

    List<Route> routes() {
        Engine rules = new Engine();
        return Schema.get().actions().stream()
                .map(action -> Route.post(
                                "/api/commands/" + action.name(),
                                rules.isOpenToAgents(action.templateId()) ? Route.TRADERS : Route.OPERATORS,
                                action.description())
                        .with(action.fields())
                        .answers(Accepted.class, request -> send(action, request)))
                .toList();
    }

    private Accepted send(Action action, Request request) {
        Outcome outcome = commands.submit(
                        request.login(),
                        action,
                        request::optional,
                        request.idempotency().key(""))
                .join();
        request.idempotency().answerWith(outcome);
        if (outcome.refusal() != null) {
            throw new HttpError(422, Rows.word(outcome.refusal()), outcome.explanation());
        }
        List<Warned> warnings = outcome.warnings().stream()
                .map(warned -> new Warned(Rows.word(warned.kind()), warned.message()))
                .toList();
        return new Accepted(
                "OK",
                outcome.record(),
                outcome.order() == 0 ? null : outcome.order(),
                warnings,
                outcome.result(),
                outcome.trades());
    }
}
