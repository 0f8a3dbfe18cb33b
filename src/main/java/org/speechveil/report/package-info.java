/**
 * When each room was protected, from the journal. {@code Ledger} sorts the entries into the runs of
 * each board's daemon, {@code RoomHistory} dates them, and {@code ProtectionReport} holds the
 * result.
 */
package org.speechveil.report;
