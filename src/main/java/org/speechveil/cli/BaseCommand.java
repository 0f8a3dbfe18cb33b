package org.speechveil.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.enrol.BaseReport;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.plot.Figure;
import org.speechveil.voice.UnitBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Inspects a unit base.", subcommands = BaseCommand.Info.class)
final class BaseCommand {
  @Command(
      name = "info",
      description = "Prints a base's coverage, missing allophones and border quality.")
  static final class Info implements Runnable {
    @Spec private CommandSpec spec;

    @Option(
        names = "--plot",
        paramLabel = "FILE.png",
        description = "Draws the histogram as a picture too.")
    private @Nullable Path plot;

    @Parameters(paramLabel = "DIR", description = "A unit base's folder, or a shipped base's name.")
    private String base;

    @Override
    public void run() {
      Path folder = UnitBase.locate(base);
      OverwriteGuard.check(plot, folder);
      BaseReport report = new BaseReport(UnitBase.load(folder));
      PrintWriter out = spec.commandLine().getOut();
      out.print(report.summary() + report.details());
      if (plot != null) {
        Figure figure = Figure.over("Borders of voiced units: " + base, "L");
        draw(figure, "before correction", report.before());
        draw(figure, "after", report.after());
        figure.write(plot);
      }
    }

    /** Draws the very counts that are printed. */
    private static void draw(Figure figure, String name, double[] values) {
      double[] counts = Arrays.stream(BaseReport.histogram(values)).asDoubleStream().toArray();
      figure.panel("units").bars(name, BaseReport.binCentres(), counts).mark("equal periods", 0.5);
    }
  }
}
