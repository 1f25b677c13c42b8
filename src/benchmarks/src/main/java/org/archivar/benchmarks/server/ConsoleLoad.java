package org.archivar.benchmarks.server;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.journal.Progress;

/**
 * The console in Chromium on a large plant: ten curves over a year, and a list of 50,000 variables.
 */
public final class ConsoleLoad {
  private static final int CURVES = 10;
  private static final int VARIABLES = 50_000;
  private static final int ROUNDS = 7;
  private static final long START = Times.parse("2025-01-01", ZoneOffset.UTC);

  /**
   * A script that measures the time from the change of the address to the frame after the answer.
   */
  private static final String DRAW =
      """
      async view => {
        const frame = () => new Promise(requestAnimationFrame);
        location.hash = 'trend';
        while (document.querySelector('.legend')) await frame();
        const start = performance.now();
        location.hash = view;
        while (!document.querySelector('.legend') || document.querySelector('.busy')) await frame();
        await frame();
        return performance.now() - start;
      }\
      """;

  /**
   * A script that measures the longest frame while the page jumps through the list, and while a
   * search is typed.
   */
  private static final String LONGEST_FRAME =
      """
      async typing => {
        const frame = () => new Promise(requestAnimationFrame);
        const search = document.querySelector('dialog [type=search]');
        let longest = 0;
        for (let step = 1; step <= (typing ? 6 : 120); step++) {
          await frame();
          const start = performance.now();
          if (typing) {
            search.value = 'v43210'.slice(0, step);
            search.dispatchEvent(new Event('input'));
          } else {
            document.querySelector('.long').scrollTop = step * 13000;
          }
          await frame();
          longest = Math.max(longest, performance.now() - start);
        }
        return longest;
      }\
      """;

  private ConsoleLoad() {}

  public static void run(Path scratch) throws Exception {
    fill(scratch.resolve("archives/A1"));
    try (ServerUnderLoad server = new ServerUnderLoad(scratch);
        Playwright playwright =
            Playwright.create(
                new Playwright.CreateOptions()
                    .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))) {
      server.configure(
          """
          variables: %s
          archives:
            - {id: A1, start: manual, recording: {mode: cyclic, interval: PT1S}, variables: %s}
            - {id: A2, recording: {mode: manual}, variables: %s}
          """
              .formatted(
                  ServerUnderLoad.each(VARIABLES, "{name: v#, type: REAL}"),
                  ServerUnderLoad.each(CURVES, "v#"),
                  ServerUnderLoad.each(VARIABLES, "v#")));
      Page page =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(
                          Path.of(
                              System.getenv()
                                  .getOrDefault("ARCHIVAR_TEST_CHROMIUM", "/usr/bin/chromium")))
                      .setArgs(
                          List.of("--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1")))
              .newPage();
      page.navigate(server.url());
      page.locator("[name=password]").fill(server.password);
      page.locator("[name=password]").press("Enter");
      page.locator(".tile").first().waitFor();
      double bytes =
          measured(
              page,
              "performance.getEntries().filter(each => !each.name.includes('/api/')).reduce((sum,"
                  + " each) => sum + (each.decodedBodySize ?? 0), 0)",
              "");

      List<Double> draws = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        draws.add(
            measured(
                page,
                DRAW,
                IntStream.range(0, CURVES)
                    .mapToObj(curve -> "&c=A1:v" + curve)
                    .collect(
                        Collectors.joining(
                            "", "trend?from=2025-01-01T00:00Z&to=2026-01-01T00:00Z", ""))));
        Measure.check(
            page.locator(".legend .value:text-matches('^[0-9]')").count() == CURVES
                && page.locator(".alert").count() == 0,
            "curves are missing");
      }
      System.out.printf(
          "The first load has %,.0f bytes. Ten curves over a year: %.0f ms in the median; in order"
              + " %s%n",
          bytes, Measure.median(draws), draws.stream().map(Math::round).toList());

      page.getByText("Variables…").click();
      page.getByText("50,010").waitFor();
      page.waitForTimeout(2_000);
      System.out.printf(
          "%,d variables: the longest frame takes %.0f ms while scrolling, and %.0f ms while"
              + " searching%n",
          VARIABLES, measured(page, LONGEST_FRAME, false), measured(page, LONGEST_FRAME, true));
      Measure.check(page.locator(".row").count() == 1, "the search has not found the one variable");
    }
  }

  private static double measured(Page page, String script, Object argument) {
    return ((Number) requireNonNull(page.evaluate(script, argument))).doubleValue();
  }

  private static void fill(Path home) throws IOException {
    List<Signal> signals = PlantSignals.mix(CURVES, 86_400).signals();
    try (ArchiveStore store =
        ArchivarEngine.store(
            new LocalDisk(),
            home,
            new CycleCalendar.Regular(
                Step.parse("PT1H"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC))) {
      for (long day = START; day < START + 365 * Times.DAY; day += Times.DAY) {
        SampleBatch batch = new SampleBatch(CURVES * 86_400);
        for (int curve = 0; curve < CURVES; curve++) {
          int number = store.appender().number(new Series("v" + curve, DataType.REAL, ""));
          for (int second = 0; second < 86_400; second++) {
            batch.add(
                number,
                day + second * 1000L,
                Signal.bitsOf((float) signals.get(curve).real(second)),
                null,
                false,
                Status.SPONT);
          }
        }
        store.appender().record(batch, Progress.NONE);
        store.maintenance().fileAll(day + Times.DAY);
      }
    }
  }
}
