package org.speechveil.audit;

import org.speechveil.Internal;

/** How loudly people talk: the standard speech spectra of ANSI S3.5-1997, Table 3. */
public enum Effort {
  NORMAL,
  RAISED,
  LOUD,
  SHOUT;

  /** Decibels in one hertz: a row for each band from 160 Hz, a column for each effort. */
  private static final double[][] SPECTRUM_LEVELS = {
    {32.41, 33.81, 35.29, 30.77}, {34.48, 33.92, 37.76, 36.65}, {34.75, 38.98, 41.55, 42.50},
    {33.98, 38.57, 43.78, 46.51}, {34.59, 39.11, 43.30, 47.40}, {34.27, 40.15, 44.85, 49.24},
    {32.06, 38.78, 45.55, 51.21}, {28.30, 36.37, 44.05, 51.44}, {25.01, 33.86, 42.16, 51.31},
    {23.00, 31.89, 40.53, 49.63}, {20.15, 28.58, 37.70, 47.65}, {17.32, 25.32, 34.39, 44.32},
    {13.18, 22.35, 30.98, 40.80}, {11.55, 20.15, 28.21, 38.13}, {9.33, 16.78, 25.41, 34.41},
    {5.31, 11.47, 18.35, 28.24}, {2.59, 7.67, 13.87, 23.45}, {1.13, 5.07, 11.39, 20.72}
  };

  /** The table stops at 160 Hz. Below it, speech is taken to fall by this much a band. */
  private static final double LOW_SLOPE_DB = 6;

  /** Sound pressure levels one metre in front of the talker. */
  @SuppressWarnings("EnumOrdinal") // The columns are in the order of the constants.
  @Internal
  public BandLevels atOneMetre() {
    return BandLevels.of(
        band -> {
          int row = band - Indices.SII_FIRST_BAND;
          double below = LOW_SLOPE_DB * Math.min(row, 0);
          return SPECTRUM_LEVELS[Math.max(row, 0)][ordinal()] + below + BandLevels.widthDb(band);
        });
  }
}
