package org.rueda.web.api;

import java.util.List;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;
import org.rueda.web.route.RowStream;

/** The reports of {@code rueda report}, a route each. */
final class ReportRoutes {
    private final ReadModel readModel;
    private final HistoryQueries history;

    ReportRoutes(ReadModel readModel, HistoryQueries history) {
        this.readModel = readModel;
        this.history = history;
    }

    List<Route> routes() {
        return Reports.ALL.stream().map(this::route).toList();
    }

    private Route route(Report report) {
        String summary = "Report of " + report.description() + ". Columns: " + String.join(", ", report.columns());
        Route.Draft route = Route.get(
                        "/api/reports/" + report.name(), report.isForStaff() ? Route.STAFF : Route.ALL, summary)
                .with(Span.FIELDS);
        if (report.columns().contains("account")) {
            route.takes("account", FieldType.NAME, "Only that account");
        }
        return route.replies(RowStream.Table.class, request -> reply(report, request));
    }

    private Reply reply(Report report, Request request) {
        Login login = request.login();
        Span span = Span.of(request);
        String account = request.optional("account") == null
                ? null
                : readModel.read(market -> Lookup.account(market, request).name());
        Selection selection = new Selection(span.days(), login.role().isOfOneAgent() ? login.agent() : null, account);
        return span.table(
                history,
                report.columns(),
                (journal, asOf, rows) -> Reports.write(report, journal, selection, asOf, rows));
    }
}
