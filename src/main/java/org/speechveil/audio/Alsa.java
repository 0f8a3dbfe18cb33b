package org.speechveil.audio;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Map;
import org.speechveil.io.NativeCode;

/**
 * The functions of libasound that we call: {@code pcmOpen} is {@code snd_pcm_open}. A result below
 * zero is an {@code errno}, negated. A C {@code long} is as wide as a pointer on every Linux, so
 * counts of frames go in as pointers, which JNA passes without allocating.
 */
final class Alsa {
  static final int PLAYBACK = 0;
  static final int CAPTURE = 1;
  static final int NONBLOCK = 1;

  /** Keeps the plug layer from mixing channels, so that their true number shows. */
  static final int NO_AUTO_CHANNELS = 0x20000;

  static final int ACCESS_RW_INTERLEAVED = 3;
  static final int FORMAT_S16_LE = 2;

  static final int INTERRUPTED = -4;
  static final int TRY_AGAIN = -11;
  static final int DENIED = -13;
  static final int BUSY = -16;
  static final int DROPOUT = -32;
  static final int SUSPENDED = -86;
  static final int NO_SERVER = -111;

  /** Room for any of ALSA's opaque structures that we use; the largest has about 600 bytes. */
  static final int STRUCTURE_BYTES = 4096;

  private static final int LAZY_AND_GLOBAL = 0x101;

  /** Held, since JNA unloads a library that nothing refers to. */
  private static NativeLibrary[] held = {};

  private static boolean tried;

  private Alsa() {}

  /** Loads the library if need be, and tells whether the other methods may be called. */
  static synchronized boolean load() {
    if (!tried) {
      tried = true;
      try {
        NativeCode.load();
        NativeLibrary library =
            NativeLibrary.getInstance("libasound.so.2", Map.of("open-flags", LAZY_AND_GLOBAL));
        NativeCode.bind(Alsa.class, "snd_");
        silenceMessages();
        held = new NativeLibrary[] {library};
      } catch (LinkageError e) {
        // Java Sound stands in.
      }
    }
    return held.length > 0;
  }

  /**
   * ALSA prints each failure, which for an absent card is twice a second; we report it once. A
   * callback into Java would be called on the sound server's threads, so the handler is a C
   * function that ignores its arguments.
   */
  private static void silenceMessages() {
    Function harmless = NativeLibrary.getProcess().getFunction("getpid");
    libErrorSetHandler(harmless);
  }

  private static native int libErrorSetHandler(Pointer handler);

  static native String strerror(int error);

  static native int cardNext(int[] card);

  static native int ctlOpen(Pointer control, String name, int mode);

  static native int ctlClose(Pointer control);

  static native int ctlCardInfo(Pointer control, Pointer cardInfo);

  static native String ctlCardInfoGetId(Pointer cardInfo);

  static native String ctlCardInfoGetName(Pointer cardInfo);

  static native int ctlPcmNextDevice(Pointer control, int[] device);

  static native int ctlPcmInfo(Pointer control, Pointer pcmInfo);

  static native void pcmInfoSetDevice(Pointer pcmInfo, int device);

  static native void pcmInfoSetStream(Pointer pcmInfo, int stream);

  static native String pcmInfoGetId(Pointer pcmInfo);

  static native String pcmInfoGetName(Pointer pcmInfo);

  static native int pcmOpen(Pointer pcm, String name, int stream, int mode);

  static native int pcmClose(Pointer pcm);

  static native int pcmHwParamsAny(Pointer pcm, Pointer params);

  static native int pcmHwParamsSetAccess(Pointer pcm, Pointer params, int access);

  static native int pcmHwParamsSetFormat(Pointer pcm, Pointer params, int format);

  static native int pcmHwParamsSetRate(Pointer pcm, Pointer params, int rateHz, int direction);

  static native int pcmHwParamsTestChannels(Pointer pcm, Pointer params, int channels);

  static native int pcmHwParamsSetChannels(Pointer pcm, Pointer params, int channels);

  static native int pcmHwParamsSetPeriodTimeNear(
      Pointer pcm, Pointer params, int[] micros, int[] direction);

  static native int pcmHwParamsSetBufferTimeNear(
      Pointer pcm, Pointer params, int[] micros, int[] direction);

  static native int pcmHwParams(Pointer pcm, Pointer params);

  static native int pcmGetParams(Pointer pcm, Pointer bufferFrames, Pointer periodFrames);

  static native int pcmSwParamsCurrent(Pointer pcm, Pointer params);

  static native int pcmSwParamsSetAvailMin(Pointer pcm, Pointer params, Pointer frames);

  static native int pcmSwParamsSetStartThreshold(Pointer pcm, Pointer params, Pointer frames);

  static native int pcmSwParams(Pointer pcm, Pointer params);

  static native int pcmPrepare(Pointer pcm);

  static native int pcmStart(Pointer pcm);

  static native int pcmDrop(Pointer pcm);

  static native int pcmWait(Pointer pcm, int millis);

  static native int pcmReadi(Pointer pcm, Pointer samples, Pointer frames);

  static native int pcmWritei(Pointer pcm, Pointer samples, Pointer frames);
}
