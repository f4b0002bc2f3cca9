package org.rueda.web.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;
import org.rueda.venue.SimulatedClock;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.Commands;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** The market's clock, which the operator of a test venue may move. */
final class ClockRoutes {
    /**
     * @param simulation whether the journal is marked as one
     * @param movable whether this server lets the operator set its clock
     */
    record Clock(String time, int speed, boolean simulation, boolean movable) {}

    private final ReadModel readModel;
    private final Commands commands;

    ClockRoutes(ReadModel readModel, Commands commands) {
        this.readModel = readModel;
        this.commands = commands;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/clock", Route.ALL, "The market's time and speed, and whether this is a simulation")
                        .answers(Clock.class, request -> clock()),
                Route.post("/api/clock", Route.OPERATORS, "Sets a simulation's clock ahead, or changes its speed")
                        .takes("time", FieldType.TIME, "Where to jump to; what falls due on the way takes place")
                        .takes("speed", FieldType.COUNT, "The market's seconds to a real one, from 0 to 3600")
                        .answers(Clock.class, this::set));
    }

    private Clock clock() {
        SimulatedClock clock = readModel.simulatedClock();
        return readModel.read(market -> new Clock(
                SimulatedClock.seconds(readModel.nowNanos(market)),
                clock == null ? 1 : clock.speed(),
                market.engine().market().settings().isSimulation(),
                clock != null));
    }

    private Clock set(Request request) {
        SimulatedClock clock = readModel.simulatedClock();
        if (clock == null) {
            throw new HttpError(
                    409, "not_a_simulation", "Only a server started with --simulation lets its clock be set");
        }
        String time = request.optional("time");
        String speed = request.optional("speed");
        if (time == null && speed == null) {
            throw HttpError.badRequest("Give a time, a speed, or both");
        }
        clock.set(
                time == null ? null : Canonical.parseTime("time", time),
                speed == null ? null : Canonical.parseCount("speed", speed));
        // So that the journal says who did it, and the answer waits for what fell due.
        Map<String, String> fields = Map.of("id", "set, at speed " + clock.speed());
        commands.submit(request.login(), requireNonNull(Schema.get().action("clock")), fields::get, null)
                .join();
        return clock();
    }
}
