package org.rueda.venue.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginTests {
    private static final Login BROKER = new Login("Broker1", Role.AGENT, "Agente Ñ");

    @TempDir
    Path folder;

    private final AtomicLong nowMillis = new AtomicLong();
    private LoginFile file;
    private Authenticator authenticator;

    @BeforeEach
    void addALogin() {
        file = new LoginFile(folder);
        file.add(BROKER, PasswordHash.of("first password", 10));
        authenticator = new Authenticator(file, nowMillis::get, line -> {});
    }

    @AfterEach
    void stop() {
        authenticator.close();
    }

    private Authenticator.Verdict check(String password, String address) {
        CompletableFuture<Authenticator.Verdict> verdict = new CompletableFuture<>();
        authenticator.check("BROKER1", password, address, verdict::complete);
        return verdict.join();
    }

    @Test
    void theFileHoldsSaltedHashesForItsOwnerAlone() throws IOException {
        file.add(new Login("other", Role.AUDITOR, ""), PasswordHash.of("first password", 10));
        Path path = folder.resolve(LoginFile.NAME);
        assertThat(Files.readString(path)).doesNotContain("first password");
        assertThat(Files.readAllLines(path).stream().map(line -> line.replaceAll(".*:", "")))
                .doesNotHaveDuplicates();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .isEqualTo("rw-------");
    }

    @Test
    void aFileOfTheFirstReleaseStillOpens() throws IOException {
        Files.writeString(
                folder.resolve(LoginFile.NAME),
                "rueda logins 1\nBroker1\tagent\tAgente Ñ\t"
                        + "pbkdf2-sha512:1000:AAECAwQFBgcICQoLDA0ODw:0Rb9VaazVmli//yD0Dxg2ZILH5/LvO29BXHRMIPh9WM\n");
        assertThat(check("kept for ever", "here").login()).isEqualTo(BROKER);
    }

    @Test
    void aChangeCountsAtOnceEvenForAPasswordThatHasPassed() {
        assertThat(check("first password", "here").login()).isEqualTo(BROKER);
        file.changePassword("broker1", PasswordHash.of("second password", 10));
        assertThat(check("first password", "here").login()).isNull();
        assertThat(check("second password", "here").login()).isEqualTo(BROKER);
        file.remove("broker1");
        assertThat(check("second password", "here").login()).isNull();
    }

    @Test
    void failuresMakeThatCallerWaitEverLongerAndNobodyElse() {
        for (int i = 0; i < 5; i++) {
            assertThat(check("guess", "here").refusal()).isEqualTo("Wrong user or password");
        }
        assertThat(check("first password", "here").refusal()).endsWith("try again in 1 s");
        assertThat(check("first password", "elsewhere").login()).isEqualTo(BROKER);
        nowMillis.addAndGet(1000);
        check("guess", "here");
        assertThat(check("first password", "here").refusal()).endsWith("try again in 2 s");
        nowMillis.addAndGet(2000);
        assertThat(check("first password", "here").login()).isEqualTo(BROKER);
    }

    @Test
    void aLoginThatWaitsTooLongIsToldToTryAgain() {
        CompletableFuture<Long> stuckClock = new CompletableFuture<>();
        try (Authenticator stuck = new Authenticator(file, stuckClock::join, line -> {})) {
            Authenticator.Verdict late = stuck.await("broker1", "first password", "here", Duration.ofMillis(1));
            assertThat(late.mustWait()).isTrue();
            assertThat(late.refusal()).endsWith("try again shortly");

            stuckClock.complete(0L);
            assertThat(stuck.await("broker1", "first password", "here", Duration.ofMinutes(1))
                            .login())
                    .isEqualTo(BROKER);
        }
    }

    @Test
    void mistakesAreNamedAndChangeNothing() throws IOException {
        PasswordHash hash = PasswordHash.of("long enough", 1);
        assertThatThrownBy(() -> file.add(new Login("BROKER1", Role.OPERATOR, ""), hash))
                .hasMessageContaining("already");
        assertThatThrownBy(() -> new Login("a\tb", Role.OPERATOR, "")).isInstanceOf(LoginException.class);
        assertThatThrownBy(() -> new Login("a", Role.AGENT, "")).isInstanceOf(LoginException.class);
        assertThatThrownBy(() -> PasswordHash.of("short")).hasMessageContaining("8 to 128");
        assertThat(file.logins()).containsExactly(BROKER);
        Files.writeString(folder.resolve(LoginFile.NAME), "x\toperator\t\tplain\n", StandardOpenOption.APPEND);
        assertThatThrownBy(file::logins).hasMessageContaining("logins.tsv:3: the password's hash");
        assertThat(check("first password", "here").login()).isNull();
    }
}
