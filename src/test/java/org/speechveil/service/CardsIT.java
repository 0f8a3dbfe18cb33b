package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.AlsaCard;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.SoundServer;

/** The built daemon on the real ALSA library. */
class CardsIT {
  private static final int RATE_HZ = 48_000;

  @TempDir Path folder;
  private SoundServer server;
  private Map<String, String> environment;

  @BeforeEach
  void startTheServer() {
    server = new SoundServer(folder);
    environment = server.environment("room");
  }

  @AfterEach
  void stopTheServer() {
    server.close();
  }

  @Test
  void eachLoudspeakerPlaysOnItsOwnOutputAndTheOthersAreSilent() {
    AlsaCard card = new AlsaCard(folder, 4);
    environment = card.environment(server);
    try (Child daemon = run("--set=audio.loudspeakers=2", "--set=audio.outputs=[4, 2]")) {
      Await.until(() -> card.output(4).length > 2 * RATE_HZ, daemon::err);
      assertThat(lastSecondDbfs(card, 2)).isCloseTo(-26, within(3.0));
      assertThat(lastSecondDbfs(card, 4)).isCloseTo(-26, within(3.0));
      assertThat(card.output(1)).containsOnly(0);
      assertThat(card.output(3)).containsOnly(0);
    }
  }

  @Test
  void aChannelThatTheCardLacksIsAnErrorAndAtBootTheRestStillMasks() {
    AlsaCard card = new AlsaCard(folder, 2);
    environment = card.environment(server);
    Child outputs = speechveil("config", "check", "--set=audio.loudspeakers=3");
    assertThat(outputs.exit()).isEqualTo(2);
    assertThat(outputs.err()).contains("has 2 output(s), so it has no output for loudspeaker 3");
    Child inputs = speechveil("config", "check", "--set=audio.input-channel=3");
    assertThat(inputs.exit()).isEqualTo(2);
    assertThat(inputs.err()).contains("has 2 input(s), so it has no input 3");

    try (Child daemon = run("--wait-for-cards", "--set=audio.loudspeakers=3")) {
      daemon.awaitErr("no output for loudspeaker 3");
      Await.until(() -> card.output(2).length > 2 * RATE_HZ, daemon::err);
      assertThat(lastSecondDbfs(card, 2)).isCloseTo(-26, within(3.0));
    }
  }

  @Test
  void aSoundServerThatFreezesNeedsNoRestart() {
    try (Child listener = server.listen("room");
        Child daemon = run()) {
      Await.until(() -> SoundServer.latestDbfs(listener) > -30, daemon::err);
      server.signal("STOP");
      daemon.awaitErr("fault: output");
      DeviceThread.await(() -> false, 4000);
      server.signal("CONT");
      daemon.awaitErr("recovered: output");
      assertThat(daemon.err()).doesNotContain("restart the service");
    }
  }

  private Child run(String... options) {
    String[] call = {"run", "--mode=on", "--set=control.socket=control"};
    return speechveil(Stream.of(call, options).flatMap(Arrays::stream).toArray());
  }

  private Child speechveil(Object... words) {
    return Child.speechveil(folder, environment, words);
  }

  private static double lastSecondDbfs(AlsaCard card, int output) {
    float[] played = card.output(output);
    return Levels.dbfs(Arrays.copyOfRange(played, played.length - RATE_HZ, played.length));
  }
}
