package org.glucotrial.study.lifestyle;

import picocli.CommandLine.Command;

@Command(
    name = "lifestyle",
    description = "Set free-living people beside real ones, or fit them again.",
    subcommands = {
      LifestyleBenchCommand.class,
      LifestyleCheckCommand.class,
      LifestyleFitCommand.class,
      LifestyleExerciseCommand.class
    })
public final class LifestyleCommand {}
