using Galdist.Mcmc.Judging;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Mcmc;

/// <summary>
/// The kept steps of a run: a row for each, with a position for every walker. Immutable; discarding and thinning copy
/// nothing. Lengths called "steps", τ among them, count the sampler's steps however the chain is thinned.
/// </summary>
public sealed partial class Chain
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

    /// <summary>The walkers that <see cref="EnsembleSampler.RestartTrappedWalkers"/> moved, and when.</summary>
    public IReadOnlyList<WalkerRestart> Restarts => History.Restarts;

    internal ChainHistory History { get; }

    /// <summary>The verdict by which the burn-in was dropped, if it was.</summary>
    internal Settlement? Settled { get; private set; }

    /// <summary>A walker's position in a row.</summary>
    public ReadOnlySpan<double> this[int row, int walker] =>
        Row(Argument.InRange(row, 0, Length - 1))
            .Slice(Argument.InRange(walker, 0, WalkerCount - 1) * ParameterNames.Count, ParameterNames.Count);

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
        )
        {
            Settled = Settled,
        };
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
        )
        {
            Settled = Settled,
        };
    }

    /// <summary>Whether the chain has converged after its burn-in; and if not, why not, and what to try.</summary>
    public ChainVerdict Diagnose() => Settled?.VerdictOn(this) ?? new ChainJudge(this).Verdict();

    /// <summary>
    /// Drops the steps until every walker has reached where the later half of the chain is, in its log density and in
    /// each parameter, and 3 τ more. That is at least 10 τ, and at most half of the chain. What is left keeps the
    /// verdict, and has no burn-in of its own.
    /// </summary>
    public Chain DiscardBurnIn() => Settle(Diagnose());

    /// <summary>
    /// Adds a column that is computed from each position, and can be summarised and drawn like a parameter.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken, or a value is not finite.</exception>
    public Chain WithDerived(string name, Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(function);
        if (ParameterNames.Contains(name))
        {
            throw new ArgumentException($"The chain has \"{name}\" already.", nameof(name));
        }

        Chain wider = Mapped([.. ParameterNames, name], (position, values) =>
        {
            position.CopyTo(values);
            if (!double.IsFinite(values[^1] = function(position)))
            {
                throw new ArgumentException(
                    Invariant($"{name} is {values[^1]} at {Text.List(position.ToArray())}."),
                    nameof(function)
                );
            }
        });
        wider.Settled = Settled;
        return wider;
    }

    /// <summary>Every position, row by row.</summary>
    public double[][] Flatten() => [.. FlatPositions().Chunk(ParameterNames.Count)];

    /// <summary>Every value of one parameter, in the order of <see cref="Flatten"/>.</summary>
    public double[] Values(string parameter) => Column(IndexOf(parameter), ..);

    /// <summary>The log density at every position, in the order of <see cref="Flatten"/>.</summary>
    public double[] LogDensities() => Column(ParameterNames.Count, ..);

    /// <summary>
    /// One walker's path in one parameter. Walkers depend on each other: their traces are not independent chains.
    /// </summary>
    public double[] Trace(string parameter, int walker) =>
        Column(IndexOf(parameter), Argument.InRange(walker, 0, WalkerCount - 1)..(walker + 1));

    /// <summary>The value below which a share of a parameter's values lie, from 0 to 1.</summary>
    public double Quantile(string parameter, double probability) =>
        ArrayStatistics.QuantileCustomInplace(
            NotEmpty().Unwrapped(IndexOf(parameter)),
            Argument.InRange(probability, 0, 1),
            QuantileDefinition.R7
        );

    /// <summary>The position with the highest density.</summary>
    /// <exception cref="InvalidOperationException">The chain has no rows.</exception>
    public ChainSample Best()
    {
        double[] densities = NotEmpty().LogDensities();
        (int row, int walker) = Math.DivRem(Array.IndexOf(densities, densities.Max()), WalkerCount);
        return new ChainSample(this[row, walker].ToArray(), LogDensityAt(row, walker));
    }

    /// <summary>
    /// Each parameter's integrated autocorrelation time, flagged where the chain is too short to trust it. A derived
    /// quantity that never changes gets the first parameter's.
    /// </summary>
    /// <exception cref="InvalidOperationException">A parameter never changes.</exception>
    public IReadOnlyList<AutocorrelationTime> AutocorrelationTimes() =>
        [
            .. ParameterNames.Select(
                (name, column) =>
                    AutocorrelationTime.Of(Traces(name), Thinning)
                    ?? (
                        column < FinalState.Dimensions
                            ? null
                            : AutocorrelationTime.Of(Traces(ParameterNames[0]), Thinning)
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
    public ChainSummary Summarize() => SummarizeBy(this);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"Chain({string.Join(", ", ParameterNames)}; {WalkerCount} walkers, {Steps:N0} steps)");

    /// <summary>This chain's values, with the diagnostics of the same rows in other coordinates.</summary>
    internal ChainSummary SummarizeBy(Chain judged)
    {
        ParameterSummary[] parameters =
        [
            .. ParameterNames.Zip(judged.AutocorrelationTimes(), (name, time) =>
                ParameterSummary.Of(name, Unwrapped(IndexOf(name)), time, Thinning)
            ),
        ];
        ChainVerdict verdict = judged.Diagnose();
        string? doubt =
            !verdict.IsConverged ? verdict.Reason
            : verdict.BurnIn > 0 ? new ChainJudge(judged).DoubtOfBurnIn()?.Reason
            : null;
        return new(parameters, Acceptance.Average(), doubt) { IsLongEnough = verdict.IsConverged && judged == this };
    }

    /// <summary>Drops the burn-in that this chain's verdict names.</summary>
    internal Chain Settle(ChainVerdict verdict)
    {
        Chain rest = Discard(verdict.BurnIn);
        rest.Settled = new(verdict, rest.Length, ParameterNames.Count);
        return rest;
    }

    /// <summary>Each walker's position, and then each one's log density.</summary>
    internal ReadOnlySpan<double> Row(int row) => History.Rows[firstRow + row * rowStride];

    internal double LogDensityAt(int row, int walker) => Row(row)[WalkerCount * ParameterNames.Count + walker];

    /// <summary>A chain of other columns, which a function computes from each position.</summary>
    internal Chain Mapped(IReadOnlyList<string> names, Action<ReadOnlySpan<double>, Span<double>> map)
    {
        var rows = new RowStore(WalkerCount * (names.Count + 1));
        for (int row = 0; row < Length; row++)
        {
            Span<double> values = rows.Add();
            Row(row)[^WalkerCount..].CopyTo(values[^WalkerCount..]);
            for (int walker = 0; walker < WalkerCount; walker++)
            {
                map(this[row, walker], values.Slice(walker * names.Count, names.Count));
            }
        }

        return new Chain(History with { ParameterNames = names, Rows = rows }, 0, 1, Length, FirstStep, Thinning);
    }

    private Chain NotEmpty() => Length > 0 ? this : throw new InvalidOperationException("The chain has no rows.");

    private int IndexOf(string parameter) =>
        ParameterNames.ToList().IndexOf(parameter) is >= 0 and int index
            ? index
            : throw new ArgumentException(
                $"There is no parameter \"{parameter}\", only {string.Join(", ", ParameterNames)}.",
                nameof(parameter)
            );
}
