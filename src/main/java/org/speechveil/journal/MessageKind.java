package org.speechveil.journal;

import org.speechveil.Internal;

/**
 * The kinds of journal entry. Users filter by these ids, so an id never changes. Each has its
 * remedy in deploy/monitoring/speechveil.catalog.
 */
@Internal
public enum MessageKind {
  PROTECTED("e3e80af59cc94f64b637f39aef0f9a6e"),
  NOT_PROTECTED("827daf09b4ee49309a651247b16e0ad5"),
  /** A lapse is over, and the line gives its length. */
  LAPSE_ENDED("6f0c7d1e52b84a4fa3c9e1b7d0845c26"),
  HEALTH("e786f4ba9c1c4859aa88b17212af178d"),
  STOPPED("2225e5b7854741c69ff027b22ea9b328"),
  /** Written at a start, about the run before: its fields say when that was last seen working. */
  CRASHED("24822b3ffcda4d99ba741bad21672d75"),
  FAULT("ac9b6672bbe24513bcd4380898bd7bf3"),
  RECOVERED("3ce945971c394902957ecd67fe706a67"),
  DROPOUT("10b58f82e8d645f693c6e8a3d945948d"),
  MODE("8d78221826ef41379f31f5fbe5b5b93a"),
  LEVEL("0e2784bd0afe4ab4a658d620d6f47a42"),
  ALARM("fc8c483d5719429790d29ae0154d3ef7"),
  CONFIGURATION("bfdc259a88fc4efb978b7f39ec4fa312"),
  OTHER("1ca2192926274fbf864b56a95ea618ed");

  private final String id;

  MessageKind(String id) {
    this.id = id;
  }

  /** The entry's {@code MESSAGE_ID}. */
  public String id() {
    return id;
  }
}
