package org.speechveil.audit;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.speechveil.Internal;
import org.speechveil.plot.Figure;

/**
 * The parts of a report that is one web page. Every text is escaped, and the page's own policy
 * forbids scripts and the network besides.
 */
@Internal
public final class Html {
  /** Closes what {@link #head} opens. */
  public static final String END = "</html>\n";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff;
        max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
      h1, p { overflow-wrap: anywhere; white-space: pre-line; }
      h1 { line-height: 1.2; }
      section { border-left: 6px solid #b3261e; background: #f5f5f5; padding: .1rem 1rem; }
      section.good { border-color: #1b7f3b; }
      table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
      th, td { text-align: right; padding: .2rem .4rem; border-bottom: 1px solid #ddd; }
      tr > :first-child { text-align: left; }
      img { width: 100%; }
      table, img { break-inside: avoid; }
      </style>
      """;

  private Html() {}

  /** The start of a page, up to and including its main heading. */
  public static String head(String title) {
    return HEAD + element("title", title) + element("h1", title);
  }

  /** A box with a green or a red edge. */
  public static String verdict(boolean good, String heading, List<String> lines) {
    return (good ? "<section class=\"good\">\n" : "<section>\n")
        + element("h2", heading)
        + elements("p", lines)
        + "</section>\n";
  }

  /** A table whose first row has the headings. */
  public static String table(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>\n");
    for (int row = 0; row < rows.size(); row++) {
      html.append("<tr>").append(elements(row == 0 ? "th" : "td", rows.get(row)));
    }
    return html.append("</table>\n").toString();
  }

  /** A picture that is held in the page itself. */
  public static String image(String alternative, Figure figure) {
    return "<img alt=\"%s\" src=\"data:image/png;base64,%s\">\n"
        .formatted(
            escaped(alternative).replace("\"", "&quot;"),
            Base64.getEncoder().encodeToString(figure.png()));
  }

  public static String elements(String tag, List<String> texts) {
    return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
  }

  public static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
