package org.speechveil.panel;

import org.speechveil.Internal;

/**
 * What a panel shows.
 *
 * @param mode {@code off}, {@code auto} or {@code on}
 * @param masking the masking lamp
 * @param ready the daemon runs and the output card works
 * @param verdict the verdict's word, or empty if there is none
 */
public record PanelState(
    String mode,
    boolean masking,
    boolean fault,
    boolean ready,
    boolean alarm,
    long levelDbfs,
    @Internal String verdict) {

  /** With no verdict. */
  public PanelState(
      String mode, boolean masking, boolean fault, boolean ready, boolean alarm, long levelDbfs) {
    this(mode, masking, fault, ready, alarm, levelDbfs, "");
  }

  /** Every lamp out: the daemon is not running. */
  public static final PanelState DARK = new PanelState("off", false, false, false, false, 0);
}
