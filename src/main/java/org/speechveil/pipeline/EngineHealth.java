package org.speechveil.pipeline;

import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.echo.DeviceTrouble;
import org.speechveil.echo.PathStatus;

/**
 * What the engine has measured of its own work, beyond the {@link EngineStatus}.
 *
 * @param paths each loudspeaker, by channel
 * @param microphoneDbfs the last second's level, without DC
 * @param wrongSound whether noise stands in for a masker that gave silence or no numbers
 * @param talkExcessDb how far the talk has stayed above what the masker covers, or 0
 * @param troubleFigure the size of the trouble, for {@link DeviceTrouble#message}
 */
@Internal
public record EngineHealth(
    List<PathStatus> paths,
    Optional<Deafness> deafness,
    double microphoneDbfs,
    boolean wrongSound,
    double talkExcessDb,
    Optional<DeviceTrouble> trouble,
    double troubleFigure) {}
