package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.speechveil.io.AtomicFiles;
import org.speechveil.testing.Child;

/**
 * A page as headless Chromium lays it out. The page may run no script, so it is put in a frame of
 * another that looks at it.
 */
record Browser(List<String> facts) {
  private static final String INSPECTOR =
      """
      <!DOCTYPE html>
      <script>
      function inspect(page) {
        const facts = [];
        for (const selector of ['h1', 'section.good h2', 'article h3', 'th']) {
          page.querySelectorAll(selector).forEach(it => facts.push(selector + '=' + it.innerText));
        }
        facts.push('drawn=' + [...page.images].filter(it => it.naturalWidth && it.height).length);
        const root = page.documentElement;
        facts.push('fits=' + (root.scrollWidth <= root.clientWidth));
        document.title = facts.map(encodeURIComponent).join(',');
      }
      </script>
      <iframe src="%s" width="700" height="900" onload="inspect(this.contentDocument)"></iframe>
      """;

  static Browser open(Path page, Path folder) {
    Path inspector = folder.resolve("inspector.html");
    AtomicFiles.write(inspector, INSPECTOR.formatted(page.toUri()));
    List<Object> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("browser"),
                "--dump-dom",
                inspector.toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    try (Child chromium = new Child(folder, Map.of("HOME", folder.toString()), command.toArray())) {
      assertThat(chromium.exit()).as(chromium.err()).isZero();
      String title = chromium.out().replaceAll("(?s).*<title>(.*)</title>.*", "$1");
      return new Browser(
          List.of(title.split(",", -1)).stream()
              .map(fact -> URLDecoder.decode(fact, StandardCharsets.UTF_8))
              .toList());
    }
  }

  /** The visible text of each element that one of the inspector's selectors finds. */
  List<String> text(String selector) {
    return facts.stream()
        .filter(fact -> fact.startsWith(selector + "="))
        .map(fact -> fact.substring(selector.length() + 1))
        .toList();
  }

  int drawnImages() {
    return Integer.parseInt(text("drawn").get(0));
  }

  boolean fitsItsWindow() {
    return text("fits").equals(List.of("true"));
  }
}
