/** A Pi4J provider for any Linux board, over the kernel's GPIO character device. */
package org.speechveil.gpio;
