package org.speechveil.echo;

import org.speechveil.Internal;

/**
 * What the way from one loudspeaker to the microphone measures in a healthy room.
 *
 * @param gainDb from what is played to what is captured, over the range of speech
 * @param trebleDb the same above 2 kHz, where a dead tweeter or a coat over the grille shows
 */
@Internal
public record PathBaseline(double gainDb, double trebleDb) {}
