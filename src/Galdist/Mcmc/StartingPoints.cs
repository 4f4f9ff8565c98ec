using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Galdist.Mcmc;

/// <summary>Makes starting ensembles, and refuses those from which the walkers could never explore.</summary>
internal static class StartingPoints
{
    private const int MostTries = 2000,
        TriesPerRadius = 100;

    public static EnsembleState Ball(EnsembleSampler sampler, double[] centre, double[]? radii, int walkers)
    {
        double atCentre = sampler.Density.Evaluate(centre);
        if (!double.IsFinite(atCentre))
        {
            throw new ArgumentException(
                Invariant($"The log density is {atCentre} at {sampler.Describe(centre)}. ")
                    + BoundedDensity.Breach(sampler, centre)
                    + "Start around a point inside the support.",
                nameof(centre)
            );
        }

        radii ??= [.. Widths(sampler, centre).Select(width => width / 10)];

        // Steps use the streams from 1 up.
        var random = new RandomStream(sampler.Seed, 0);
        var frame = new PeriodicFrame(sampler, 0);
        return new EnsembleState(Enumerable.Range(0, walkers).Select(Place));

        double[] Place(int walker)
        {
            for (int attempt = 0; attempt < MostTries; attempt++)
            {
                double shrink = Math.Pow(0.25, attempt / TriesPerRadius);
                double[] position = [.. centre.Select((value, i) => Normal.Sample(random, value, shrink * radii[i]))];
                frame.Wrap(position);
                if (sampler.Density.Evaluate(position) is var density and not double.NegativeInfinity)
                {
                    return double.IsFinite(density)
                        ? position
                        : throw NotFinite(sampler, walker, position, density, nameof(centre));
                }
            }

            throw new ArgumentException(
                $"No point near {sampler.Describe(centre)} has a density above zero. Start further inside the support.",
                nameof(centre)
            );
        }
    }

    /// <summary>The distance over which the log density bends by about 1, along each parameter.</summary>
    public static double[] Widths(EnsembleSampler sampler, double[] centre)
    {
        double atCentre = sampler.Density.Evaluate(centre);
        return [.. centre.Select((_, index) => Width(sampler, centre, atCentre, index))];
    }

    public static void CheckShape(EnsembleSampler sampler, EnsembleState start)
    {
        ArgumentNullException.ThrowIfNull(start);
        int dimensions = sampler.ParameterNames.Count,
            least = Math.Max(2 * dimensions, 2 * sampler.Move.WalkersNeeded);
        string? problem =
            start.Dimensions != dimensions
                ? Invariant(
                    $"The walkers have {start.Dimensions} coordinates, but the sampler has {dimensions} parameters."
                )
            : start.WalkerCount < least
                ? Invariant($"{start.WalkerCount} walkers are too few: ")
                    + Invariant($"{dimensions} parameters and this move need at least {least}.")
            : !start.IsFromRun ? Degeneracy(sampler, start)
            : null;
        if (problem is not null)
        {
            throw new ArgumentException(problem, nameof(start));
        }
    }

    public static ArgumentException NotFinite(
        EnsembleSampler sampler,
        int walker,
        ReadOnlySpan<double> position,
        double density,
        string argument
    ) =>
        new(
            Invariant($"Walker {walker} starts at {sampler.Describe(position)}, where the log density is {density}. ")
                + BoundedDensity.Breach(sampler, position)
                + (
                    double.IsNegativeInfinity(density)
                        ? "Start every walker inside the support, as StartAround does."
                        : "It must be finite, or -Infinity outside the support."
                ),
            argument
        );

    /// <summary>
    /// A fraction of the distance over which the log density bends by 1 along a parameter, which for a normal is its
    /// width wherever the centre is. The search goes outward, so that it cannot step over to another peak.
    /// </summary>
    private static double Width(EnsembleSampler sampler, double[] centre, double atCentre, int index)
    {
        double[] probe = [.. centre];
        var frame = new PeriodicFrame(sampler, 0);
        double size = centre[index] == 0 ? 1 : Math.Abs(centre[index]),
            step = 1e-12 * size;
        double Change(double by)
        {
            probe[index] = centre[index] + by;
            frame.Wrap(probe);
            return sampler.Density.Evaluate(probe) - atCentre;
        }

        // At an edge of the support only one side can tell.
        bool IsTooFar() =>
            (Change(step), Change(-step)) switch
            {
                (double up, double down) when double.IsFinite(up + down) => Math.Abs(up + down) > 1,
                (double up, double down) => !(Math.Abs(double.IsFinite(up) ? up : down) <= 1),
            };

        while (centre[index] == 0 && step > 1e-290 && IsTooFar())
        {
            step /= 1e6;
        }

        while (step < 1e9 * Math.Max(size, 1) && !IsTooFar())
        {
            step *= 3;
        }

        // A density that never bends gives no scale.
        return step < 1e9 * Math.Max(size, 1) ? step : 1e-2 * size;
    }

    /// <summary>Walkers move only within the space that they span.</summary>
    private static string? Degeneracy(EnsembleSampler sampler, EnsembleState start)
    {
        const string Cure = "Give every parameter some scatter, as StartAround does.";
        Matrix<double> offsets = Matrix<double>.Build.Dense(start.WalkerCount, start.Dimensions, (walker, i) =>
            start[walker][i] - start[0][i]
        );
        double[] spreads = offsets.ColumnNorms(double.PositiveInfinity).ToArray();
        if (Array.TrueForAll(spreads, spread => spread == 0))
        {
            return $"All walkers start at one point, {sampler.Describe(start[0])}, which they could never "
                + $"leave. {Cure}";
        }

        if (Array.IndexOf(spreads, 0) is >= 0 and int constant)
        {
            return Invariant($"All walkers start with {sampler.ParameterNames[constant]} = ")
                + Invariant($"{start[0][constant]}, which could then never change. {Cure}");
        }

        // Each parameter is in units of its own spread, so that scales of 1e±100 pass.
        offsets.MapIndexedInplace((_, i, offset) => offset / spreads[i]);
        return offsets.Svd(computeVectors: false).ConditionNumber < 1e10
            ? null
            : $"The walkers start on a line or a plane, which they could never leave. {Cure}";
    }
}
