package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, found on the PATH. Nothing is downloaded, and it can reach no host but loopback. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    final ChromeDriver driver;

    Browser() {
        File chromium = onPath("chromium", "chromium-browser", "google-chrome");
        File chromedriver = onPath("chromedriver");
        assumeTrue(
                chromium != null && chromedriver != null,
                "The console is not tested: install chromium and chromium-driver, as .ci/run does");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1400,1000",
                        "--accept-lang=en-US");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // It won't start as root otherwise.
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElse(null);
    }

    void logIn(URI url, String user) {
        driver.get(url.toString());
        type("[name=user]", user);
        type("[name=password]", TestMarket.PASSWORD + Keys.ENTER);
        sees(".who", user);
    }

    void click(String selector) {
        eventually(() -> find(selector).click());
    }

    void type(String selector, String text) {
        eventually(() -> find(selector).clear());
        find(selector).sendKeys(text);
    }

    /** Waits until the element's text, with its white space made single, has that in it. */
    void sees(String selector, String text) {
        eventually(() -> assertThat(find(selector).getText().replaceAll("\\s+", " "))
                .as(selector)
                .contains(text));
    }

    /** Waits for a question with that in it, and answers it. */
    void answers(String question, boolean isYes) {
        eventually(() -> assertThat(driver.switchTo().alert().getText()).contains(question));
        if (isYes) {
            driver.switchTo().alert().accept();
        } else {
            driver.switchTo().alert().dismiss();
        }
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** Scripts' errors and breaches of the content policy. A refused call is neither. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("status of 4")
                        && !message.contains("ERR_CONNECTION")
                        && !message.contains("WebSocket"))
                .toList();
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    static void eventually(Runnable step) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                step.run();
                return;
            } catch (AssertionError | WebDriverException e) {
                if (System.nanoTime() > deadline) {
                    throw e;
                }
                LockSupport.parkNanos(30_000_000);
            }
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
