package org.speechveil.service;

import java.lang.reflect.Proxy;

/**
 * Unix signals. A shutdown hook would race jSerialComm's own for the panel, and cannot see SIGHUP.
 * The JDK keeps {@code sun.misc.Signal} for this use, but javac warns of any mention of it.
 */
final class UnixSignals {
  private UnixSignals() {}

  /** Runs the action, on a new thread, each time that a signal such as {@code TERM} comes. */
  static void on(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object proxy =
          Proxy.newProxyInstance(
              UnixSignals.class.getClassLoader(),
              new Class<?>[] {handler},
              (self, method, arguments) -> {
                action.run();
                return null;
              });
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM cannot handle SIG" + name, e);
    }
  }
}
