/** Decides from what was measured whether the room is protected. Everything else only shows it. */
package org.speechveil.verdict;
