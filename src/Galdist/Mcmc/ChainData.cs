using System.Numerics.Tensors;
using Galdist.Mcmc.Judging;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>
/// All that a <see cref="Chain"/> holds, as plain arrays: to store one, or to make one of another sampler's draws.
/// </summary>
public sealed class ChainData
{
    /// <summary>The name of each column: the parameters, then any derived quantities.</summary>
    public required IReadOnlyList<string> ParameterNames { get; init; }

    /// <summary>The number of walkers.</summary>
    public required int WalkerCount { get; init; }

    /// <summary>Every value, by row, then walker, then column.</summary>
    public required ReadOnlyMemory<double> Positions { get; init; }

    /// <summary>Every log density, by row and then walker.</summary>
    public required ReadOnlyMemory<double> LogDensities { get; init; }

    /// <summary>The steps from one row to the next; 1 by default.</summary>
    public int Thinning { get; init; } = 1;

    /// <summary>The number of the step in the first row; 1 by default.</summary>
    public long FirstStep { get; init; } = 1;

    /// <summary>Each walker's accepted proposals; none by default.</summary>
    public IReadOnlyList<long>? Accepted { get; init; }

    /// <summary>The proposals that each walker has had.</summary>
    public long Proposals { get; init; }

    /// <summary>Where the run ended, which thinning may have kept from the rows. By default, the last row.</summary>
    public EnsembleState? FinalState { get; init; }

    /// <summary>The sampler's seed.</summary>
    public long Seed { get; init; }

    /// <summary>The parameters that wrap around.</summary>
    public IReadOnlyList<Period> Periods { get; init; } = [];

    /// <summary>The walkers that were restarted.</summary>
    public IReadOnlyList<WalkerRestart> Restarts { get; init; } = [];

    /// <inheritdoc cref="ChainHistory.Beyond"/>
    internal Doubt? Beyond { get; init; }

    /// <summary>Copies the data of a chain.</summary>
    public static ChainData Of(Chain chain)
    {
        ArgumentNullException.ThrowIfNull(chain);
        return new ChainData
        {
            ParameterNames = chain.ParameterNames,
            WalkerCount = chain.WalkerCount,
            Positions = chain.FlatPositions(),
            LogDensities = chain.LogDensities(),
            Thinning = chain.Thinning,
            FirstStep = chain.FirstStep,
            Accepted = [.. chain.History.Accepted],
            Proposals = chain.History.Proposals,
            FinalState = chain.FinalState,
            Seed = chain.History.Seed,
            Periods = chain.History.Periods,
            Restarts = chain.Restarts,
            Beyond = chain.History.Beyond,
        };
    }

    /// <summary>Copies the data into a chain.</summary>
    /// <exception cref="ArgumentException">
    /// The sizes or the steps do not fit together, or a value is not finite.
    /// </exception>
    public Chain ToChain()
    {
        int columns = ParameterNames.Count,
            rows = LogDensities.Length / Argument.InRange(WalkerCount, 1, 1_000_000);
        long lastStep = FirstStep + (rows - 1L) * Argument.InRange(Thinning, 1, int.MaxValue);
        if (Fault(rows, lastStep) is string fault)
        {
            throw new ArgumentException($"These data are not a chain: {fault}.");
        }

        int width = WalkerCount * columns;
        var store = new RowStore(width + WalkerCount);
        for (int row = 0; row < rows; row++)
        {
            Span<double> values = store.Add();
            Positions.Span.Slice(row * width, width).CopyTo(values);
            LogDensities.Span.Slice(row * WalkerCount, WalkerCount).CopyTo(values[width..]);
        }

        // Made anew, so that it counts as a run's, which may go on however thin a ridge it lies on.
        EnsembleState final = FinalState is null
            ? new(store[rows - 1][..width].ToArray(), columns, lastStep)
            : new(FinalState.Positions, FinalState.Dimensions, FinalState.Step);
        var history = new ChainHistory(
            [.. ParameterNames],
            store,
            [.. Accepted ?? new long[WalkerCount]],
            Proposals,
            final,
            Seed
        )
        {
            Periods = [.. Periods],
            Restarts = [.. Restarts],
            Beyond = Beyond,
        };
        return new Chain(history, firstRow: 0, rowStride: 1, rows, FirstStep, Thinning);
    }

    /// <summary>The names, the walkers and the number of values.</summary>
    public override string ToString() =>
        Invariant($"{string.Join(", ", ParameterNames)}; {WalkerCount} walkers, {Positions.Length:N0} values");

    private static bool AreFinite(ReadOnlyMemory<double> values) =>
        values.IsEmpty || TensorPrimitives.IsFiniteAll(values.Span);

    private string? Fault(int rows, long lastStep) =>
        ParameterNames.Count == 0 || ParameterNames.Distinct().Count() < ParameterNames.Count
            ? "each column needs a name of its own"
        : LogDensities.Length != (long)rows * WalkerCount
        || Positions.Length != (long)LogDensities.Length * ParameterNames.Count
            ? Invariant($"{Positions.Length:N0} values and {LogDensities.Length:N0} log densities are not whole rows")
        : !AreFinite(Positions) || !AreFinite(LogDensities) ? "a value or a log density is not finite"
        : (Accepted?.Count ?? WalkerCount) != WalkerCount ? "each walker needs one count of accepted proposals"
        : FinalState is null ? (rows == 0 ? "there is no row" : null)
        : FinalState.WalkerCount != WalkerCount || FinalState.Dimensions > ParameterNames.Count
            ? "the final state has another shape"
        : rows > 0 && FinalState.Step < lastStep ? "the final state is earlier than the last row"
        : null;
}
