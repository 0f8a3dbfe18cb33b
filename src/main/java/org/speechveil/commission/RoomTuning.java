package org.speechveil.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;

/**
 * The level, and the trim and the whole EQ of each loudspeaker that plays. It leaves nothing in
 * {@code masker.eq-db}.
 */
record RoomTuning(double levelDbfs, List<LoudspeakerSettings> loudspeakers) {
  RoomTuning {
    loudspeakers = List.copyOf(loudspeakers);
  }

  /** What a configuration plays at a level. */
  static RoomTuning of(Configuration config, double levelDbfs) {
    MaskerSettings masker = config.masker();
    BandLevels shared = BandLevels.of(masker.eqDb()::get);
    return new RoomTuning(
        levelDbfs,
        IntStream.range(0, config.audio().loudspeakers())
            .mapToObj(masker::loudspeaker)
            .map(
                own ->
                    new LoudspeakerSettings(
                        own.name(),
                        own.trimDb(),
                        Decibels.tenths(shared.plus(BandLevels.of(own.eqDb()::get)))))
            .toList());
  }

  double levelDbfs(int loudspeaker) {
    return levelDbfs + loudspeakers.get(loudspeaker).trimDb();
  }

  BandLevels eq(int loudspeaker) {
    return BandLevels.of(loudspeakers.get(loudspeaker).eqDb()::get);
  }

  RoomTuning at(double otherDbfs) {
    return new RoomTuning(Decibels.tenths(otherDbfs), loudspeakers);
  }

  /** As {@code KEY=VALUE} texts. */
  List<String> assignments() {
    List<String> texts = new ArrayList<>();
    texts.add("audio.loudspeakers=" + loudspeakers.size());
    texts.add("masker.level-dbfs=" + ConfigSource.tenths(levelDbfs));
    texts.add("masker.eq-db=" + list(LoudspeakerSettings.DEFAULT.eqDb()));
    for (int index = 0; index < MaskerSettings.MAX_LOUDSPEAKERS; index++) {
      LoudspeakerSettings own =
          index < loudspeakers.size() ? loudspeakers.get(index) : LoudspeakerSettings.DEFAULT;
      boolean flat = own.eqDb().stream().allMatch(db -> db == 0);
      String prefix = "masker.loudspeakers." + (index + 1);
      texts.add(prefix + ".name=" + ConfigSource.quoted(own.name()));
      texts.add(prefix + ".trim-db=" + ConfigSource.tenths(own.trimDb()));
      texts.add(prefix + ".eq-db=" + (flat ? "flat" : list(own.eqDb())));
    }
    return texts;
  }

  private static String list(List<Double> numbers) {
    return numbers.stream().map(ConfigSource::tenths).toList().toString();
  }
}
