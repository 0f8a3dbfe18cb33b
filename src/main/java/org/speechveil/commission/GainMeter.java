package org.speechveil.commission;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/** A peak meter on one line of a terminal, which judges the loudest of the last few seconds. */
final class GainMeter {
  /** Under this a soft talker at a far seat nears the rounding of 16-bit samples. */
  private static final double LOW_DBFS = -30;

  /** Over this there is no room for the masker on top of the talk. */
  private static final double HIGH_DBFS = -9;

  private static final double CLIPPING_DBFS = -0.5;
  private static final double SILENT_DBFS = -90;

  private static final int BAR_FRAMES = Frames.ofMillis(200);
  private static final int BAR_COLUMNS = 30;
  private static final double DB_PER_COLUMN = 2;

  /** Long enough to stop talking and press Enter. */
  private final double[] peaks = new double[4 * Frames.PER_SECOND];

  private int frames;

  void accept(float[] frame) {
    double peak = 0;
    for (float sample : frame) {
      peak = Math.max(peak, Math.abs(sample));
    }
    peaks[frames++ % peaks.length] = peak;
  }

  double peakDbfs() {
    return dbfs(Arrays.stream(peaks).max().orElseThrow());
  }

  boolean isGood() {
    return peakDbfs() >= LOW_DBFS && peakDbfs() <= HIGH_DBFS;
  }

  boolean clips() {
    return peakDbfs() > CLIPPING_DBFS;
  }

  String advice() {
    if (isGood()) {
      return "good";
    } else if (peakDbfs() > HIGH_DBFS) {
      return clips() ? "CLIPPING: turn down" : "high: turn down";
    }
    return peakDbfs() < SILENT_DBFS ? "no signal" : "low: talk, or turn up";
  }

  String line() {
    double latest = 0;
    for (int back = 1; back <= BAR_FRAMES; back++) {
      latest = Math.max(latest, peaks[Math.floorMod(frames - back, peaks.length)]);
    }
    long lit = Math.round(BAR_COLUMNS + dbfs(latest) / DB_PER_COLUMN);
    int columns = (int) Math.max(0, Math.min(BAR_COLUMNS, lit));
    return "[%s%s] peak %4.0f dBFS  %-22s"
        .formatted("#".repeat(columns), ".".repeat(BAR_COLUMNS - columns), peakDbfs(), advice());
  }

  private static double dbfs(double peak) {
    return Levels.db(peak * peak);
  }
}
