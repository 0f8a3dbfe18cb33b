package org.speechveil.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.speechveil.Internal;
import org.speechveil.audio.CardStream.Direction;
import org.speechveil.io.BadInputException;

/**
 * A sound card. It is named without ALSA's card number, which changes between boots and when a card
 * is plugged in again. Nothing here takes a lock, so a call that hangs delays only its own thread.
 */
public final class SoundCard {
  /** The name of ALSA's default device. */
  public static final String DEFAULT = "default";

  private final CardPort port;

  private SoundCard(CardPort port) {
    this.port = port;
  }

  /** Does now what the first use of a card would otherwise have to wait for. */
  @Internal
  public static void loadDriver() {
    Alsa.load();
  }

  /** The cards that are present now. One that is plugged in again must be listed again. */
  public static List<SoundCard> all() {
    List<CardPort> ports = new ArrayList<>();
    boolean direct = Alsa.load();
    if (direct) {
      if (hasDefault()) {
        ports.add(AlsaPort.DEFAULT);
      }
      ports.addAll(AlsaPort.hardware());
    }
    ports.addAll(JavaSoundPort.all(!direct));
    return ports.stream().map(SoundCard::new).toList();
  }

  /**
   * The card with this name, or else the only one whose name or description contains it.
   *
   * @throws BadInputException naming the choices, if there is no such card or more than one
   */
  public static SoundCard named(String name) {
    boolean direct = Alsa.load();
    if (direct && name.equalsIgnoreCase(DEFAULT)) {
      return new SoundCard(AlsaPort.DEFAULT);
    }
    List<CardPort> ports = new ArrayList<>(direct ? AlsaPort.hardware() : List.of());
    if (called(name, ports).isEmpty()) {
      ports.addAll(JavaSoundPort.all(!direct));
    }
    List<CardPort> found = called(name, ports);
    if (found.isEmpty() && !name.equalsIgnoreCase(DEFAULT)) {
      found = ports.stream().filter(port -> mentions(port, name)).toList();
    }
    if (found.size() > 1) {
      throw new BadInputException(
          "\"" + name + "\" fits several sound cards; choose one of: " + names(found));
    } else if (found.isEmpty()) {
      String remedy =
          ports.isEmpty()
              ? "none is present; plug one in, and see that this user is in the group audio"
              : "the choices are: " + (direct ? "\"default\", " : "") + names(ports);
      throw new BadInputException("no sound card \"" + name + "\"; " + remedy);
    }
    return new SoundCard(found.get(0));
  }

  /** ALSA's id of the card, followed by the device's number unless that is 0. */
  public String name() {
    return port.name();
  }

  /** What the card's driver calls it. */
  public String description() {
    return port.description();
  }

  /** Whether it has an input that is free. */
  public boolean captures() {
    return port.isFree(Direction.INPUT);
  }

  /** Whether it has an output that is free. */
  public boolean plays() {
    return port.isFree(Direction.OUTPUT);
  }

  /** How many inputs it has; empty if it is busy, or is a sound server and takes any number. */
  @Internal
  public OptionalInt inputs() {
    return port.channels(Direction.INPUT);
  }

  /** As {@link #inputs}, for its outputs. */
  @Internal
  public OptionalInt outputs() {
    return port.channels(Direction.OUTPUT);
  }

  CardPort port() {
    return port;
  }

  private static boolean hasDefault() {
    return AlsaPort.DEFAULT.isFree(Direction.OUTPUT) || AlsaPort.DEFAULT.isFree(Direction.INPUT);
  }

  private static List<CardPort> called(String name, List<CardPort> ports) {
    return ports.stream().filter(port -> port.name().equalsIgnoreCase(name)).toList();
  }

  private static boolean mentions(CardPort port, String text) {
    return !port.name().equals(DEFAULT)
        && (port.name() + " " + port.description())
            .toLowerCase(Locale.ROOT)
            .contains(text.toLowerCase(Locale.ROOT));
  }

  private static String names(List<CardPort> ports) {
    return String.join(", ", ports.stream().map(port -> '"' + port.name() + '"').toList());
  }
}
