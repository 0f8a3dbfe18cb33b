package org.speechveil.pipeline;

import org.speechveil.Internal;

/** How a microphone whose frames still arrive has shown that it does not hear the room. */
@Internal
public enum Deafness {
  /** One unchanging value: zeros, or an offset alone. */
  FLAT,
  /** Nothing but a converter's last bits. */
  DITHER,
  /** The same samples again and again. */
  STUCK,
  /** The loudspeakers are not heard, and the room's own noise went with them. */
  LOST_THE_ROOM
}
