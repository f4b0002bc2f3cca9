package org.rueda.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The console in a real browser. Each role's tasks are in a class of their own, and all share one server. */
final class ConsoleTests {
    @BeforeAll
    static void open(@TempDir Path folder) throws IOException {
        ConsoleFixture.open(folder);
    }

    @AfterAll
    static void close() {
        ConsoleFixture.close();
    }

    @Nested
    final class Brokers extends BrokerTasks {}

    @Nested
    final class BackOffices extends BackOfficeTasks {}

    @Nested
    final class Operators extends OperatorTasks {}

    @Nested
    final class Auditors extends AuditorTasks {}

    @Nested
    final class Everyone extends EveryonesTasks {}
}
