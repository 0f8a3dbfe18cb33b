/**
 * Commissioning: measures a room, solves for each loudspeaker's settings, and writes the report.
 * Start reading at {@link org.speechveil.commission.Sitting}.
 */
package org.speechveil.commission;
