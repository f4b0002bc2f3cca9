package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.ClusterException;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.pipeline.HaltedException;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketRefusedException;
import org.rueda.input.InputException;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalException;
import org.rueda.replay.output.OutputClosedException;
import org.rueda.venue.ClockJumpException;
import org.rueda.venue.login.LoginException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit codes, and what the user is told with each. */
final class Exit {
    static final int DONE = 0;
    static final int FAILED_CHECK = 1;
    static final int BAD_INPUT = 2;
    static final int FAULT = 3;

    private Exit() {}

    static int explainArguments(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null && "Missing required subcommand".equals(mistake.getMessage())) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("rueda: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    static int explain(Throwable failure, PrintWriter err) {
        if (failure instanceof OutputClosedException) {
            return DONE;
        }
        if (failure instanceof JournalDamagedException) {
            return say(err, failure.getMessage(), FAILED_CHECK);
        }
        if (failure instanceof InputException input) {
            input.errors().forEach(error -> say(err, error, BAD_INPUT));
            return BAD_INPUT;
        }
        if (failure instanceof FieldException
                || failure instanceof LoginException
                || failure instanceof Refusal
                || failure instanceof MarketRefusedException
                || failure instanceof ClusterException
                || failure instanceof ClockJumpException
                || failure instanceof JournalFullException
                || failure instanceof JournalException) {
            return say(err, failure.getMessage(), BAD_INPUT);
        }
        if (failure instanceof IOException io) {
            return say(err, InputException.describe(io), BAD_INPUT);
        }
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return explain(unchecked.getCause(), err);
        }
        if (failure instanceof HaltedException && failure.getCause() != null) {
            err.println("rueda: the exchange has halted; all that it had acknowledged is in the journal");
            // Whatever stopped the rules halfway is a fault, even if it is of a kind that a user's mistake also throws.
            if (failure.getCause() instanceof JournalException || failure.getCause() instanceof OutOfMemoryError) {
                return explain(failure.getCause(), err);
            }
        }
        if (failure instanceof OutOfMemoryError) {
            return say(err, "out of memory; give the JVM more, as in RUEDA_OPTS=-Xmx4g", FAULT);
        }
        err.println("rueda: stopped by a fault of its own; please report it with what follows");
        failure.printStackTrace(err);
        return FAULT;
    }

    private static int say(PrintWriter err, @Nullable String message, int exitCode) {
        err.println("rueda: " + message);
        return exitCode;
    }
}
