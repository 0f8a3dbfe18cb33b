package org.speechveil.audio;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import javax.sound.sampled.spi.MixerProvider;
import org.speechveil.audio.CardStream.Direction;
import org.speechveil.audio.CardStream.Request;

/**
 * A Java Sound mixer: one from a provider on the class path, or any card where ALSA cannot be
 * called directly. Java Sound does not tell how many channels a card really has.
 */
record JavaSoundPort(MixerProvider provider, Mixer.Info info) implements CardPort {
  /** Java Sound's name for ALSA hardware: the card's id, its number and the device's number. */
  private static final Pattern HARDWARE = Pattern.compile("(.*) \\[(?:plug)?hw:\\d+,(\\d+).*]");

  /** The mixers that are present, with or without the JDK's own. */
  static List<CardPort> all(boolean withBuiltIn) {
    if (withBuiltIn) {
      forgetCachedDevices();
    }
    List<CardPort> ports = new ArrayList<>();
    for (var found : ServiceLoader.load(MixerProvider.class).stream().toList()) {
      if (withBuiltIn || !found.type().getModule().equals(MixerProvider.class.getModule())) {
        MixerProvider provider = found.get();
        for (Mixer.Info info : provider.getMixerInfo()) {
          if (!info.getName().startsWith("Port ")) {
            ports.add(new JavaSoundPort(provider, info));
          }
        }
      }
    }
    return ports;
  }

  @Override
  public String name() {
    String full = info.getName();
    Matcher hardware = HARDWARE.matcher(full);
    if (hardware.matches()) {
      return CardPort.nameOf(hardware.group(1), Integer.parseInt(hardware.group(2)));
    }
    return full.endsWith("[default]") ? SoundCard.DEFAULT : full;
  }

  @Override
  public String description() {
    return name().equals(SoundCard.DEFAULT)
        ? AlsaPort.DEFAULT.description()
        : info.getDescription().replace("Direct Audio Device: ", "");
  }

  @Override
  public boolean isFree(Direction direction) {
    return provider.getMixer(info).isLineSupported(new Line.Info(kind(direction)));
  }

  @Override
  public OptionalInt channels(Direction direction) {
    return OptionalInt.empty();
  }

  @Override
  public CardStream open(Request request) {
    AudioFormat format =
        new AudioFormat(request.rateHz(), Short.SIZE, request.channels(), true, false);
    int bufferBytes = request.rateHz() * request.bufferMillis() / 1000 * format.getFrameSize();
    try {
      DataLine.Info wanted = new DataLine.Info(kind(request.direction()), format);
      DataLine line = (DataLine) provider.getMixer(info).getLine(wanted);
      if (line instanceof SourceDataLine output) {
        output.open(format, bufferBytes);
      } else if (line instanceof TargetDataLine input) {
        input.open(format, bufferBytes);
      }
      line.start();
      return new JavaSoundStream(line, name(), format);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      if (request.everyChannel() && request.channels() > 1) {
        return open(
            new Request(request.direction(), request.rateHz(), 1, true, request.bufferMillis()));
      }
      throw request.refusedBy(
          name(),
          "it is busy, or has fewer than %d channel(s); stop the program that holds it, or change the audio settings"
              .formatted(request.channels()));
    }
  }

  private static Class<? extends DataLine> kind(Direction direction) {
    return direction == Direction.OUTPUT ? SourceDataLine.class : TargetDataLine.class;
  }

  /**
   * Java Sound lists the devices again only when their count changes, and never asks a device twice
   * what it can do. A card that came back under another number, or was busy when first seen, would
   * be lost for good. The jar's manifest opens the class that holds this cache.
   */
  private static void forgetCachedDevices() {
    try {
      Field cache =
          Class.forName("com.sun.media.sound.DirectAudioDeviceProvider").getDeclaredField("infos");
      cache.setAccessible(true);
      cache.set(null, null);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      // Another JVM, or not started from the jar: the list still follows the count of devices.
    }
  }
}
