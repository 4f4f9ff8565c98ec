using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>Makes starting ensembles that are spread over a box or a prior.</summary>
internal static class DrawnStarts
{
    private const int MostTries = 100_000;

    public static EnsembleState InBox(EnsembleSampler sampler, IReadOnlyList<Bound> box, int walkers)
    {
        Bound[] sides = [.. sampler.ParameterNames.Select(name => Side(sampler, box, name))];
        return From(
            sampler,
            random => Array.ConvertAll(sides, side => double.Lerp(side.Min, side.Max, random.NextDouble())),
            walkers,
            nameof(box)
        );
    }

    public static EnsembleState From(
        EnsembleSampler sampler,
        Func<Random, IReadOnlyList<double>> draw,
        int walkers,
        string argument
    )
    {
        // Steps use the streams from 1 up.
        var random = new RandomStream(sampler.Seed, 0);
        var frame = new PeriodicFrame(sampler, 0);
        (ILogDensity density, int dimensions) = (sampler.Density, sampler.ParameterNames.Count);
        var start = new EnsembleState(Enumerable.Range(0, Argument.InRange(walkers, 1, 1_000_000)).Select(Place));
        StartingPoints.CheckShape(sampler, start);
        return start;

        double[] Place(int walker)
        {
            double[] position = [];
            for (int attempt = 0; attempt < MostTries; attempt++)
            {
                position = [.. draw(random) ?? []];
                if (position.Length != dimensions || !position.All(double.IsFinite))
                {
                    throw new ArgumentException(
                        Invariant($"A draw is {Text.List(position)}, but each needs {dimensions} finite values."),
                        argument
                    );
                }

                frame.Wrap(position);
                if (density.Evaluate(position) is var value and not double.NegativeInfinity)
                {
                    return double.IsFinite(value)
                        ? position
                        : throw StartingPoints.NotFinite(sampler, walker, position, value, argument);
                }
            }

            throw new ArgumentException(
                Invariant($"The density is zero at {MostTries:N0} draws in a row, the last at ")
                    + $"{sampler.Describe(position)}. {BoundedDensity.Breach(sampler, position)}"
                    + "Draw from nearer to the support.",
                argument
            );
        }
    }

    private static Bound Side(EnsembleSampler sampler, IReadOnlyList<Bound> box, string name)
    {
        Bound limits =
            sampler.Bounds.FirstOrDefault(one => one.Parameter == name)
            ?? new(name, double.NegativeInfinity, double.PositiveInfinity);
        Bound asked =
            box.FirstOrDefault(one => one.Parameter == name)
            ?? (
                sampler.Periods.FirstOrDefault(one => one.Parameter == name) is Period period
                    ? new(name, period.Min, period.Max)
                    : limits
            );
        var side = new Bound(name, Math.Max(asked.Min, limits.Min), Math.Min(asked.Max, limits.Max));
        string? problem =
            side.Min >= side.Max ? $"The box has {asked.Description}, outside the bounds, {limits.Description}."
            : !double.IsFinite(side.Max - side.Min) ? $"The box has {side.Description}. Give {name} a finite range."
            : null;
        return problem is null ? side : throw new ArgumentException(problem, nameof(box));
    }
}
