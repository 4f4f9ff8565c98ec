using System.CommandLine;
using System.Globalization;
using Galdist.Checks;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.Models;

namespace Galdist.Cli.Options;

/// <summary>Which model to fit, and how.</summary>
internal sealed class ModelOptions(Command command)
{
    private readonly Option<string> form = Flags
        .Choice("--form", "How it grows with distance.", "linear", "quadrature")
        .In(command);
    private readonly Option<string> likelihood = Flags
        .Choice("--likelihood", "The scatter around that.", "normal", "log-t")
        .In(command);
    private readonly Option<string[]> priors = Flags
        .Repeatable("--prior", "P=MIN:MAX", "Change a flat prior, as in a=0:5.")
        .In(command);
    private readonly Option<int?> walkers = Flags
        .Whole(
            "--walkers",
            "Walkers.",
            value => new FitOptions { Walkers = value },
            standard: () => new FitOptions().Walkers
        )
        .In(command);
    private readonly Option<int?> steps = Flags
        .Whole(
            "--steps",
            "Steps.",
            value => new FitOptions { Steps = value },
            standard: () => Invariant($"{StepsFor(ErrorModel.Linear)}; quadrature: {StepsFor(ErrorModel.Quadrature)}")
        )
        .In(command);

    public static Option<int?> ThresholdOption(Command command) =>
        Flags
            .Whole(
                "--min-measurements",
                "The fewest measurements (N) that a galaxy needs: 16 for N > 15. [default: 2]",
                2
            )
            .In(command);

    public ErrorModel Model(ParseResult arguments)
    {
        ErrorModel model = arguments.GetValue(form) == "quadrature" ? ErrorModel.Quadrature : ErrorModel.Linear;
        model = model.WithLikelihood(arguments.GetValue(likelihood) == "log-t" ? Likelihood.LogT : Likelihood.Normal);
        return (arguments.GetValue(priors) ?? []).Aggregate(model, WithPrior);
    }

    public FitOptions Sampling(ParseResult arguments, long seed)
    {
        var standard = new FitOptions();
        return standard with
        {
            Seed = seed,
            Walkers = arguments.GetValue(walkers) ?? standard.Walkers,
            Steps = arguments.GetValue(steps),
        };
    }

    /// <summary>A scan with the bootstrap's seed and threads.</summary>
    public ThresholdScan Scan(ParseResult arguments, BootstrapEstimator shared) =>
        new()
        {
            FitOptions = Sampling(arguments, shared.Seed) with
            {
                StopWhenConverged = arguments.GetValue(steps) is null,
            },
            Check = new PosteriorPredictiveCheck { Seed = shared.Seed },
            Threads = shared.Threads,
        };

    private static int StepsFor(ErrorModel model) => new FitOptions().StepsFor(model);

    private static ErrorModel WithPrior(ErrorModel model, string text)
    {
        if (
            text.Split('=', ':') is not [string name, string low, string high]
            || !double.TryParse(low, NumberStyles.Float, CultureInfo.InvariantCulture, out double min)
            || !double.TryParse(high, NumberStyles.Float, CultureInfo.InvariantCulture, out double max)
        )
        {
            throw new UsageException($"--prior must look like a=0:5, but is \"{text}\".");
        }

        try
        {
            return model.WithPrior(name, min, max);
        }
        catch (ArgumentException exception)
        {
            throw new UsageException($"--prior {text}: {GaldistCommand.Plain(exception)}");
        }
    }
}
