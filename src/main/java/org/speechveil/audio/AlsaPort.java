package org.speechveil.audio;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.speechveil.audio.CardStream.Direction;
import org.speechveil.audio.CardStream.Request;

/**
 * A card as ALSA knows it. Call {@link Alsa#load} first.
 *
 * @param device the name that opens it, such as {@code plughw:1,0}
 */
record AlsaPort(String name, String description, String device) implements CardPort {
  static final AlsaPort DEFAULT =
      new AlsaPort(SoundCard.DEFAULT, "ALSA's default device", "default");

  /** No card takes every count of channels up to this, but a sound server does, and mixes them. */
  private static final int SERVER_CHANNELS = 32;

  /** The cards that are present. It opens none of them, so a busy or stuck card cannot delay it. */
  static List<CardPort> hardware() {
    List<CardPort> ports = new ArrayList<>();
    try (Memory handle = new Memory(Native.POINTER_SIZE)) {
      for (int[] card = {-1}; Alsa.cardNext(card) == 0 && card[0] >= 0; ) {
        if (Alsa.ctlOpen(handle, "hw:" + card[0], Alsa.NONBLOCK) == 0) {
          addDevices(handle.getPointer(0), card[0], ports);
          Alsa.ctlClose(handle.getPointer(0));
        }
      }
    }
    return ports;
  }

  @Override
  public boolean isFree(Direction direction) {
    return channelCounts(direction).length > 0;
  }

  @Override
  public OptionalInt channels(Direction direction) {
    int[] counts = channelCounts(direction);
    return counts.length >= SERVER_CHANNELS ? OptionalInt.empty() : IntStream.of(counts).max();
  }

  @Override
  public CardStream open(Request request) {
    try (Memory handle = new Memory(Native.POINTER_SIZE)) {
      check(openPcm(handle, request.direction()), request);
      Pointer pcm = handle.getPointer(0);
      try {
        return new AlsaStream(pcm, name, request, configure(pcm, request));
      } catch (UncheckedIOException e) {
        Alsa.pcmClose(pcm);
        throw e;
      }
    }
  }

  /** The least of a card's counts of channels that serves the request, or else its greatest. */
  static int chooseChannels(int[] counts, Request request) {
    int most = counts[counts.length - 1];
    if (counts.length >= SERVER_CHANNELS) {
      // A server spreads one channel over all of its own, and takes an odd one for a centre.
      int pairs = request.channels() + request.channels() % 2;
      return request.everyChannel() ? request.channels() : Math.min(most, pairs);
    }
    return request.everyChannel()
        ? most
        : IntStream.of(counts).filter(count -> count >= request.channels()).min().orElse(most);
  }

  /** Sets the format and the buffers, and returns the number of channels. */
  private int configure(Pointer pcm, Request request) {
    try (Memory params = structure()) {
      check(Alsa.pcmHwParamsAny(pcm, params), request);
      check(Alsa.pcmHwParamsSetAccess(pcm, params, Alsa.ACCESS_RW_INTERLEAVED), request);
      check(Alsa.pcmHwParamsSetFormat(pcm, params, Alsa.FORMAT_S16_LE), request);
      int[] counts = channelCounts(pcm, params);
      if (counts.length == 0) {
        throw request.refusedBy(name, "it has over " + CardSettings.MAX_CHANNELS + " channels");
      }
      int channels = chooseChannels(counts, request);
      check(Alsa.pcmHwParamsSetChannels(pcm, params, channels), request);
      check(Alsa.pcmHwParamsSetRate(pcm, params, request.rateHz(), 0), request);
      int[] periodMicros = {AlsaStream.FRAME_MILLIS * 1000};
      check(Alsa.pcmHwParamsSetPeriodTimeNear(pcm, params, periodMicros, new int[1]), request);
      int[] bufferMicros = {Math.max(request.bufferMillis() * 1000, 2 * periodMicros[0])};
      check(Alsa.pcmHwParamsSetBufferTimeNear(pcm, params, bufferMicros, new int[1]), request);
      check(Alsa.pcmHwParams(pcm, params), request);
      return channels;
    }
  }

  private int openPcm(Pointer handle, Direction direction) {
    int stream = direction == Direction.OUTPUT ? Alsa.PLAYBACK : Alsa.CAPTURE;
    return Alsa.pcmOpen(handle, device, stream, Alsa.NONBLOCK | Alsa.NO_AUTO_CHANNELS);
  }

  /** The numbers of channels that the card takes, in rising order; none if it cannot be opened. */
  private int[] channelCounts(Direction direction) {
    try (Memory handle = new Memory(Native.POINTER_SIZE);
        Memory params = structure()) {
      if (openPcm(handle, direction) < 0) {
        return new int[0];
      }
      Pointer pcm = handle.getPointer(0);
      int[] counts = Alsa.pcmHwParamsAny(pcm, params) < 0 ? new int[0] : channelCounts(pcm, params);
      Alsa.pcmClose(pcm);
      return counts;
    }
  }

  private static int[] channelCounts(Pointer pcm, Pointer params) {
    return IntStream.rangeClosed(1, CardSettings.MAX_CHANNELS)
        .filter(count -> Alsa.pcmHwParamsTestChannels(pcm, params, count) == 0)
        .toArray();
  }

  private void check(int result, Request request) {
    if (result == Alsa.BUSY) {
      throw CardStream.busy(name);
    } else if (result == Alsa.DENIED) {
      throw request.refusedBy(name, "permission denied; put this user in the group audio");
    } else if (result == Alsa.NO_SERVER) {
      String message = "no sound card \"" + name + "\"; its sound server is not running";
      throw new UncheckedIOException(message, new IOException(message));
    } else if (result < 0) {
      throw request.refusedBy(
          name, Alsa.strerror(result) + "; plug it in, or choose from `speechveil devices`");
    }
  }

  private static void addDevices(Pointer control, int card, List<CardPort> ports) {
    try (Memory cardInfo = structure();
        Memory pcmInfo = structure()) {
      if (Alsa.ctlCardInfo(control, cardInfo) < 0) {
        return;
      }
      for (int[] device = {-1}; Alsa.ctlPcmNextDevice(control, device) == 0 && device[0] >= 0; ) {
        pcmInfo.clear();
        Alsa.pcmInfoSetDevice(pcmInfo, device[0]);
        if (describe(control, pcmInfo, Alsa.PLAYBACK) || describe(control, pcmInfo, Alsa.CAPTURE)) {
          String description =
              String.join(
                  ", ",
                  Alsa.ctlCardInfoGetName(cardInfo),
                  Alsa.pcmInfoGetId(pcmInfo),
                  Alsa.pcmInfoGetName(pcmInfo));
          String name = CardPort.nameOf(Alsa.ctlCardInfoGetId(cardInfo), device[0]);
          ports.add(new AlsaPort(name, description, "plughw:" + card + "," + device[0]));
        }
      }
    }
  }

  private static boolean describe(Pointer control, Pointer pcmInfo, int stream) {
    Alsa.pcmInfoSetStream(pcmInfo, stream);
    return Alsa.ctlPcmInfo(control, pcmInfo) == 0;
  }

  static Memory structure() {
    Memory structure = new Memory(Alsa.STRUCTURE_BYTES);
    structure.clear();
    return structure;
  }
}
