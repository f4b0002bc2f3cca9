package org.rueda.cli;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.input.Spelling;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.report.AlertsReport;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Prints a report from a journal, even while the exchange runs.",
        modelTransformer = ReportCommand.Described.class,
        footer = {
            "  rueda report trades --journal journal --all --format csv",
            "  rueda report positions --journal journal --at '2026-02-02 14:00'"
        })
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NAME", completionCandidates = Names.class, description = "One of the reports below.")
    String name;

    @Mixin
    HistoryOptions history;

    @Mixin
    DaysOptions days;

    @Option(names = "--account", paramLabel = "A", description = "Only that account, in a report that has the column.")
    @Nullable
    String account;

    @Option(
            names = "--agent",
            paramLabel = "AGENT",
            description = "Only what that agent may see: its own business, with no counterparty.")
    @Nullable
    String agent;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "For alerts: a threshold in place of the journal's, such as alerts.spoofing_repeats=2.")
    Map<String, String> thresholds = new LinkedHashMap<>();

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        Report report = thresholds.isEmpty() ? named() : withThresholds();
        Days asked = days.days();
        Moment moment = history.moment();
        if (agent != null) {
            Reports.requireAgent(history.journal, moment, agent);
        }
        Selection selection = new Selection(asked, agent, account);
        long printed =
                format.print(report.columns(), rows -> Reports.write(report, history.journal, selection, moment, rows));
        if (printed == 0 && asked == null) {
            spec.commandLine().getErr().println("rueda: note: none on the latest day; --all covers every day");
        }
    }

    private Report withThresholds() {
        if (!(named() instanceof AlertsReport)) {
            throw new InputException("--set is for the report alerts alone");
        }
        return new AlertsReport(thresholds);
    }

    private Report named() {
        Report report = Reports.named(name.toLowerCase(Locale.ROOT));
        if (report == null) {
            List<String> names = Reports.ALL.stream().map(Report::name).toList();
            String meant = Spelling.intended(name, names);
            throw new InputException("there is no report " + FieldException.quote(name)
                    + (meant == null ? ". There are: " + String.join(", ", names) : "; did you mean " + meant + "?"));
        }
        return report;
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Reports.ALL.stream().map(Report::name).iterator();
        }
    }

    /** Gives the help a line for each report. */
    static final class Described implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            String lines = Reports.ALL.stream()
                    .map(report -> "  %-19s%s%%n".formatted(report.name(), report.description()))
                    .collect(Collectors.joining());
            command.usageMessage().footerHeading("%nReports:%n" + lines + "%nExample:%n");
            return command;
        }
    }
}
