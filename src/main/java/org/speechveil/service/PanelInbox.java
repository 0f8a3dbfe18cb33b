package org.speechveil.service;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.speechveil.panel.PanelEvent;
import org.speechveil.service.Controls.Source;

/**
 * Where the panels' threads leave what happened. The fire alarm takes effect at once. The rest, and
 * the alarm's line in the journal, wait for the supervisor, so that a panel's thread never does.
 */
final class PanelInbox {
  /** Far more than fingers can press between two ticks. It bounds what a broken panel can cost. */
  private static final int MOST_WAITING = 1024;

  private record Letter(PanelEvent event, Source source) {}

  private final AlarmLine alarm;
  private final Queue<Letter> letters = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final Set<Source> reported = ConcurrentHashMap.newKeySet();

  PanelInbox(AlarmLine alarm) {
    this.alarm = alarm;
  }

  /** Called from a panel's thread. It never waits. */
  void post(PanelEvent event, Source source) {
    boolean ofAlarm = event == PanelEvent.ALARM_ON || event == PanelEvent.ALARM_OFF;
    boolean news = !ofAlarm || alarm.report(source, event == PanelEvent.ALARM_ON);
    if (news && waiting.get() < MOST_WAITING) {
      waiting.incrementAndGet();
      letters.add(new Letter(event, source));
    }
    if (ofAlarm) {
      reported.add(source);
    }
  }

  /** Whether a panel has ever said if the alarm is on. */
  boolean reported(Source source) {
    return reported.contains(source);
  }

  /** Hands over the events that are waiting, in order. One thread may call. */
  void deliver(BiConsumer<PanelEvent, Source> reader) {
    for (int count = waiting.get(); count > 0 && !letters.isEmpty(); count--) {
      Letter letter = letters.remove();
      waiting.decrementAndGet();
      reader.accept(letter.event, letter.source);
    }
  }
}
