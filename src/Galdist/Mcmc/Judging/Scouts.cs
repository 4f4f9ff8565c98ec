using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Galdist.Mcmc.Judging;

/// <summary>
/// Searches beyond a chain that looks converged, as nothing in a chain tells of a thin arm that no walker has entered.
/// A second ensemble samples the density times a pull towards the tails. Weighted back, its positions show how much of
/// each parameter's variance lies where the chain has never been.
/// </summary>
internal sealed class Scouts : ILogDensity
{
    /// <summary>The pull grows up to so many standard deviations, well past where an arm outweighs the core.</summary>
    private const double Reach = 5;

    /// <summary>As a share of the chain's variance. A normal leaves under 0.01 unseen.</summary>
    private const double MostUnseen = 0.1;

    /// <summary>A search that finds more than a normal's tail goes on, for up to so many rounds.</summary>
    private const int MostRounds = 8;
    private const double Suspicious = 0.015;

    /// <summary>In standard deviations. The core's dense part does not reach so far.</summary>
    private const double FarOut = 3;

    /// <summary>Only short steps get along a thin or bent arm.</summary>
    private static readonly Move Steps = Move.Mix(
        (Move.Stretch(), 1),
        (Move.DifferentialEvolution(0.4), 1),
        (Move.DifferentialEvolution(0.07), 1)
    );

    private readonly EnsembleSampler sampler;
    private readonly ILogDensity density;
    private readonly Chain chain;
    private readonly Extent[] extents;
    private readonly double medianLogDensity;

    /// <summary>Gives the outward pull a fifth of the scouts. With half, bent arms are missed.</summary>
    private readonly double balance;

    /// <summary>The pull at each position of the chain.</summary>
    private readonly double[] pulls;

    /// <param name="sampler">What made the chain.</param>
    /// <param name="chain">The chain without its burn-in.</param>
    public Scouts(EnsembleSampler sampler, Chain chain)
    {
        (this.sampler, density, this.chain) = (sampler, sampler.Density, chain);
        extents = [.. chain.ParameterNames.Select((_, column) => Extent.Of(chain, column))];
        medianLogDensity = chain.LogDensities().Median();
        (double AlongAxes, double Outwards)[] both =
        [
            .. Enumerable.Range(0, chain.Length * chain.WalkerCount).Select(at => Pulls(PositionAt(at))),
        ];
        balance = both.Sum(pull => pull.AlongAxes) / 4 / both.Sum(pull => pull.Outwards);
        pulls = Array.ConvertAll(both, pull => pull.AlongAxes + balance * pull.Outwards);
    }

    /// <summary>The doubt that the search raises, or null. It depends only on the chain and the sampler.</summary>
    public Doubt? Search(long steps, Func<bool> isStopped, CancellationToken cancellationToken)
    {
        using var scouts = new Ensemble(
            new EnsembleSampler(this, sampler.ParameterNames)
            {
                Move = Moves(),
                Seed = ~sampler.Seed,
                Threads = sampler.Threads,
                Periods = sampler.Periods,
            },
            Start()
        );
        double weight = pulls.Average() / steps / chain.WalkerCount;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] unseen = new double[extents.Length];
            for (long step = 0; step < steps; step++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (isStopped())
                {
                    return Doubt.Unsearched;
                }

                scouts.Advance();
                if (Tally(scouts, weight, unseen) is Doubt doubt)
                {
                    return doubt;
                }
            }

            if (unseen.Max() < Suspicious && !Enumerable.Range(0, chain.WalkerCount).Any(one => IsOnRidge(scouts, one)))
            {
                break;
            }
        }

        return null;
    }

    public double Evaluate(ReadOnlySpan<double> position) => Pulled(density.Evaluate(position), position);

    public void EvaluateBatch(ReadOnlySpan<double> positions, Span<double> results)
    {
        density.EvaluateBatch(positions, results);
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Pulled(results[i], positions.Slice(i * extents.Length, extents.Length));
        }
    }

    /// <summary>Scouts go farther than the chain needs a density to be defined.</summary>
    private double Pulled(double logDensity, ReadOnlySpan<double> position) =>
        double.IsFinite(logDensity) ? logDensity + Math.Log(Pull(position)) : double.NegativeInfinity;

    /// <summary>A tenth of the steps are radial. More would take too many from those that follow a bend.</summary>
    private Move Moves() =>
        Move.Mix(
            (chain.WalkerCount < 2 * Steps.WalkersNeeded ? Move.Stretch() : Steps, 9),
            (new RadialMove([.. extents.Select(extent => extent.Period is null ? extent.Mean : (double?)null)]), 1)
        );

    /// <summary>A scout that is far out, yet denser than half of the chain, is in an arm and needs time.</summary>
    private bool IsOnRidge(Ensemble scouts, int walker)
    {
        ReadOnlySpan<double> position = scouts.PositionOf(walker);
        for (int i = 0; i < extents.Length; i++)
        {
            if (extents[i].SquaredScore(position[i]) > FarOut * FarOut)
            {
                return scouts.LogDensities[walker] - Math.Log(Pull(position)) > medianLogDensity;
            }
        }

        return false;
    }

    private ReadOnlySpan<double> PositionAt(int at) => chain[at / chain.WalkerCount, at % chain.WalkerCount];

    private double Pull(ReadOnlySpan<double> position)
    {
        (double alongAxes, double outwards) = Pulls(position);
        return alongAxes + balance * outwards;
    }

    /// <summary>
    /// The first pull misses an arm that runs between the axes. The second is weak along a parameter where many others
    /// are correlated.
    /// </summary>
    private (double AlongAxes, double Outwards) Pulls(ReadOnlySpan<double> position)
    {
        double alongAxes = 1,
            sum = 0;
        for (int i = 0; i < extents.Length; i++)
        {
            double square = Math.Min(extents[i].SquaredScore(position[i]), Reach * Reach);
            alongAxes += square * square * square * square;
            sum += square;
        }

        return (alongAxes, Math.Pow(Math.Min(sum, extents.Length + Reach * Reach), 6));
    }

    /// <summary>Positions of the chain, picked evenly by their pull: the scouts then need no burn-in.</summary>
    private EnsembleState Start()
    {
        List<double> positions = [];
        double gap = pulls.Sum() / chain.WalkerCount,
            sum = gap / 2;
        for (int at = 0; at < pulls.Length; at++)
        {
            for (sum += pulls[at]; sum >= gap; sum -= gap)
            {
                positions.AddRange(PositionAt(at));
            }
        }

        return new([.. positions], extents.Length, chain.FinalState.Step);
    }

    /// <summary>Adds the variance of the scouts that are beyond the chain, and doubts it if that is too much.</summary>
    private Doubt? Tally(Ensemble scouts, double weight, double[] unseen)
    {
        for (int walker = 0; walker < chain.WalkerCount; walker++)
        {
            ReadOnlySpan<double> position = scouts.PositionOf(walker);
            for (int i = 0; i < extents.Length; i++)
            {
                if (
                    !extents[i].Holds(position[i])
                    && (unseen[i] += weight * extents[i].SquaredScore(position[i]) / Pull(position)) > MostUnseen
                )
                {
                    return Doubt.Unseen(chain.ParameterNames[i], sampler.Describe(position));
                }
            }
        }

        return null;
    }

    /// <summary>Where the chain has been in one parameter.</summary>
    private sealed record Extent(double Mean, double StdDev, double Min, double Max, Period? Period)
    {
        public static Extent Of(Chain chain, int column)
        {
            double[] values = chain.Unwrapped(column);
            (double mean, double stdDev) = ArrayStatistics.MeanStandardDeviation(values);
            return new(
                mean,
                stdDev,
                TensorPrimitives.Min<double>(values),
                TensorPrimitives.Max<double>(values),
                chain.History.Periods.FirstOrDefault(one => one.Parameter == chain.ParameterNames[column])
            );
        }

        public bool Holds(double value) => Near(value) >= Min && Near(value) <= Max;

        public double SquaredScore(double value)
        {
            double score = (Near(value) - Mean) / StdDev;
            return score * score;
        }

        private double Near(double value) => Period?.Near(Mean, value) ?? value;
    }
}
