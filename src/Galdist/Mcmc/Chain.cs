using Galdist.Numerics;

namespace Galdist.Mcmc;

/// <summary>
/// The kept steps of a run: a row for each, with a position for every walker. Immutable; discarding and thinning copy
/// nothing. Lengths called "steps", τ among them, count the sampler's steps however the chain is thinned.
/// </summary>
public sealed class Chain
{
    private readonly int firstRow,
        rowStride;

    internal Chain(ChainHistory history, int firstRow, int rowStride, int length, long firstStep, int thinning) =>
        (History, this.firstRow, this.rowStride, Length, FirstStep, Thinning) = (
            history,
            firstRow,
            rowStride,
            length,
            firstStep,
            thinning
        );

    /// <summary>The name of each coordinate of a position.</summary>
    public IReadOnlyList<string> ParameterNames => History.ParameterNames;

    /// <summary>The number of walkers.</summary>
    public int WalkerCount => FinalState.WalkerCount;

    /// <summary>The number of rows.</summary>
    public int Length { get; }

    /// <summary>The steps from one row to the next.</summary>
    public int Thinning { get; }

    /// <summary>The number of the step in the first row, counting from 1.</summary>
    public long FirstStep { get; }

    /// <summary>The steps that the rows span.</summary>
    public long Steps => (long)Length * Thinning;

    /// <summary>Where the run ended, and where another can go on.</summary>
    public EnsembleState FinalState => History.FinalState;

    /// <summary>Each walker's share of accepted proposals, over the whole run.</summary>
    public IReadOnlyList<double> Acceptance =>
        Array.ConvertAll(History.Accepted, count => (double)count / Math.Max(History.Proposals, 1));

    internal ChainHistory History { get; }

    /// <summary>Whether every parameter has varied, so that τ is defined.</summary>
    internal bool HasMoved =>
        ParameterNames.All(name =>
            Enumerable.Range(0, WalkerCount).Any(walker => Autocovariance.Varies(Trace(name, walker)))
        );

    /// <summary>A walker's position in a row.</summary>
    public ReadOnlySpan<double> this[int row, int walker] =>
        History.Positions.AsSpan(
            Index(Argument.InRange(row, 0, Length - 1), Argument.InRange(walker, 0, WalkerCount - 1))
                * ParameterNames.Count,
            ParameterNames.Count
        );

    /// <summary>Drops the rows of the first so many steps.</summary>
    public Chain Discard(int steps)
    {
        Argument.InRange(steps, 0, (int)Math.Clamp(Steps - Thinning, 0, int.MaxValue));
        int rows = (int)(((long)steps + Thinning - 1) / Thinning);
        return new Chain(
            History,
            firstRow + rows * rowStride,
            rowStride,
            Length - rows,
            FirstStep + (long)rows * Thinning,
            Thinning
        );
    }

    /// <summary>Keeps every so many rows, as thinning while running would have.</summary>
    public Chain Thin(int every)
    {
        int skipped = Argument.InRange(every, 1, Math.Max(Length, 1)) - 1;
        return new Chain(
            History,
            firstRow + skipped * rowStride,
            rowStride * every,
            Length / every,
            FirstStep + (long)skipped * Thinning,
            Thinning * every
        );
    }

    /// <summary>
    /// Drops ten times the longest τ, and at most half of the chain. τ is taken from the later half, which the start
    /// does not bias.
    /// </summary>
    /// <exception cref="InvalidOperationException">A parameter never changes.</exception>
    public Chain DiscardBurnIn()
    {
        int half = (int)Math.Min((long)(Length / 2) * Thinning, int.MaxValue);
        Chain later = Discard(half);
        return Discard(
            (int)Math.Min(10 * (later.HasMoved ? later : this).AutocorrelationTimes().Max(time => time.Tau), half)
        );
    }

    /// <summary>Every position, row by row.</summary>
    public double[][] Flatten() => [.. FlatPositions().Chunk(ParameterNames.Count)];

    /// <summary>Every value of one parameter, in the order of <see cref="Flatten"/>.</summary>
    public double[] Values(string parameter) =>
        Gather(History.Positions, ParameterNames.Count, IndexOf(parameter), 1, ..);

    /// <summary>The log density at every position, in the order of <see cref="Flatten"/>.</summary>
    public double[] LogDensities() => Gather(History.LogDensities, 1, 0, 1, ..);

    /// <summary>
    /// One walker's path in one parameter. Walkers depend on each other: their traces are not independent chains.
    /// </summary>
    public double[] Trace(string parameter, int walker) =>
        Gather(
            History.Positions,
            ParameterNames.Count,
            IndexOf(parameter),
            1,
            Argument.InRange(walker, 0, WalkerCount - 1)..(walker + 1)
        );

    /// <summary>
    /// Each parameter's integrated autocorrelation time, flagged where the chain is too short to trust it.
    /// </summary>
    /// <exception cref="InvalidOperationException">A parameter never changes.</exception>
    public IReadOnlyList<AutocorrelationTime> AutocorrelationTimes() =>
        [
            .. ParameterNames.Select(name =>
                AutocorrelationTime.Of(
                    [.. Enumerable.Range(0, WalkerCount).Select(walker => Trace(name, walker))],
                    Thinning
                )
                ?? throw new InvalidOperationException(
                    Invariant($"No walker's {name} changes in these {Steps} steps, so its τ is undefined. ")
                        + Invariant($"The acceptance is {Acceptance.Average():P1}: ")
                        + "run longer, or check the density and the start."
                )
            ),
        ];

    /// <summary>Each parameter's mean, spread, percentiles and Monte Carlo error. Discard the burn-in first.</summary>
    /// <exception cref="InvalidOperationException">A parameter never changes.</exception>
    public ChainSummary Summarize() =>
        new(
            ParameterNames.Zip(AutocorrelationTimes(), (name, time) =>
                ParameterSummary.Of(name, Values(name), time, Thinning)
            ),
            Acceptance.Average()
        );

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"Chain({string.Join(", ", ParameterNames)}; {WalkerCount} walkers, {Steps:N0} steps)");

    internal double[] FlatPositions() => Gather(History.Positions, ParameterNames.Count, 0, ParameterNames.Count, ..);

    private int Index(int row, int walker) => (firstRow + row * rowStride) * WalkerCount + walker;

    private int IndexOf(string parameter) =>
        ParameterNames.ToList().IndexOf(parameter) is >= 0 and int index
            ? index
            : throw new ArgumentException(
                $"There is no parameter \"{parameter}\", only {string.Join(", ", ParameterNames)}.",
                nameof(parameter)
            );

    /// <summary>
    /// Copies <paramref name="take"/> of the <paramref name="width"/> values that some walkers have in each row.
    /// </summary>
    private double[] Gather(double[] source, int width, int skip, int take, Range walkers)
    {
        (int first, int count) = walkers.GetOffsetAndLength(WalkerCount);
        double[] values = new double[Length * count * take];
        int step = rowStride * WalkerCount * width,
            at = 0;
        for (int row = 0, start = Index(0, first) * width + skip; row < Length; row++, start += step)
        {
            for (int walker = 0; walker < count; walker++)
            {
                for (int i = 0; i < take; i++)
                {
                    values[at++] = source[start + walker * width + i];
                }
            }
        }

        return values;
    }
}
