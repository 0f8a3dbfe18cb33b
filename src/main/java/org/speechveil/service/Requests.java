package org.speechveil.service;

import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.gate.Mode;
import org.speechveil.panel.PanelEvent;
import org.speechveil.service.Controls.Source;

/** The lines that the control socket understands. Any thread may call. */
record Requests(
    Controls controls, Supplier<Status> status, Supplier<Reply> reload, Runnable relearn)
    implements Function<String, Reply> {

  private static final Pattern BY_TIMER =
      Pattern.compile("(?i:mode (off|auto|on)) by ([\\w:.@\\\\-]+\\.timer)");

  @Override
  public Reply apply(String line) {
    Matcher byTimer = BY_TIMER.matcher(line.strip());
    if (byTimer.matches()) {
      Mode mode = Mode.valueOf(byTimer.group(1).toUpperCase(Locale.ROOT));
      controls.setModeByTimer(mode, byTimer.group(2));
      return confirm(mode);
    }
    String request = line.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    return switch (request) {
      case "status" -> report(Status::text);
      case "status json" -> report(Status::json);
      case "doctor" -> Diagnosis.of(status.get());
      case "reload" -> reload.get();
      case "baseline learn" -> learn();
      case "mode off" -> mode(Mode.OFF);
      case "mode auto" -> mode(Mode.AUTO);
      case "mode on" -> mode(Mode.ON);
      default ->
          request.startsWith("level ")
              ? level(request.substring("level ".length()))
              : new Reply(
                  Reply.REFUSED,
                  "the requests are status, mode, level, reload, baseline learn and doctor");
    };
  }

  private Reply report(Function<Status, String> form) {
    Status now = status.get();
    return new Reply(now.faulty() ? Reply.FAULT : Reply.OK, form.apply(now));
  }

  private Reply learn() {
    relearn.run();
    return new Reply(
        Reply.OK, "the room is being learned; that takes about ten seconds of mode auto or on");
  }

  private Reply mode(Mode mode) {
    controls.setMode(mode, Source.COMMAND_LINE);
    return confirm(mode);
  }

  private Reply confirm(Mode mode) {
    String unless = status.get().alarm() ? " (silent until the fire alarm clears)" : "";
    return new Reply(Reply.OK, "mode " + Values.word(mode) + unless);
  }

  private Reply level(String word) {
    if (word.equals("up") || word.equals("down")) {
      PanelEvent step = word.equals("up") ? PanelEvent.LEVEL_UP : PanelEvent.LEVEL_DOWN;
      controls.handle(step, Source.COMMAND_LINE);
    } else {
      double levelDbfs = Values.parseNumber(word.replace(',', '.')).orElse(Double.NaN);
      if (!Configuration.isLevel(levelDbfs)) {
        return new Reply(
            Reply.REFUSED,
            "the level must be up, down, or dBFS from %.0f to %.0f"
                .formatted(Configuration.MIN_LEVEL_DBFS, Configuration.MAX_LEVEL_DBFS));
      }
      controls.setLevel(levelDbfs, Source.COMMAND_LINE);
    }
    return new Reply(Reply.OK, "level " + Values.plain(controls.state().levelDbfs()) + " dBFS");
  }
}
