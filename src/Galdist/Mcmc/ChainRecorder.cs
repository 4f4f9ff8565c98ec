using Galdist.Numerics;

namespace Galdist.Mcmc;

/// <summary>
/// Advances an ensemble and keeps every so many steps. Rows are only ever added, so earlier chains stay valid.
/// </summary>
internal sealed class ChainRecorder : IDisposable
{
    /// <summary>2 GB of doubles.</summary>
    private const long MostValues = 250_000_000;

    private readonly EnsembleSampler sampler;
    private readonly Ensemble ensemble;
    private readonly ChainHistory? earlier;
    private readonly long startStep,
        firstKeptStep;
    private readonly int thin,
        walkers,
        rowLength;
    private double[] positions = [],
        logDensities = [];
    private int rows;

    public ChainRecorder(EnsembleSampler sampler, EnsembleState start, int thin)
    {
        this.thin = Argument.InRange(thin, 1, int.MaxValue);
        (this.sampler, ensemble) = (sampler, new Ensemble(sampler, start));
        (startStep, walkers, rowLength) = (start.Step, start.WalkerCount, start.Positions.Length);
        firstKeptStep = (start.Step / thin + 1) * thin;
    }

    public ChainRecorder(EnsembleSampler sampler, Chain chain)
        : this(sampler, chain.FinalState, chain.Thinning)
    {
        (earlier, rows) = (chain.History, chain.Length);
        (positions, logDensities) = (chain.FlatPositions(), chain.LogDensities());
        firstKeptStep = rows > 0 ? chain.FirstStep : firstKeptStep;
    }

    public int StepsTaken => (int)(ensemble.Step - startStep);

    /// <summary>The rows after so many more steps. Refuses a chain that would be too large.</summary>
    public int RowsAfter(int steps)
    {
        long needed = (ensemble.Step + steps - firstKeptStep + thin) / thin;
        double values = (double)needed * (rowLength + walkers);
        return values <= MostValues
            ? (int)needed
            : throw new ArgumentOutOfRangeException(
                nameof(steps),
                steps,
                Invariant($"{steps:N0} steps of {walkers:N0} walkers would keep {values:N0} numbers; ")
                    + Invariant($"the limit is {MostValues:N0}. Take fewer, or thin the run.")
            );
    }

    public void Advance(int steps, ProgressMeter meter, CancellationToken cancellationToken)
    {
        int capacity = RowsAfter(steps);
        Array.Resize(ref positions, capacity * rowLength);
        Array.Resize(ref logDensities, capacity * walkers);
        try
        {
            for (int step = 0; step < steps; step++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ensemble.Advance();
                if (ensemble.Step == firstKeptStep + (long)rows * thin)
                {
                    ensemble.Positions.CopyTo(positions.AsSpan(rows * rowLength));
                    ensemble.LogDensities.CopyTo(logDensities.AsSpan(rows * walkers));
                    rows++;
                }

                meter.Advance();
            }
        }
        catch (OperationCanceledException exception)
        {
            throw new SamplingCanceledException(ToChain(), exception);
        }
        catch (Exception exception)
        {
            throw new SamplingException(ToChain(), exception);
        }
    }

    public Chain ToChain()
    {
        long[] accepted = [.. ensemble.Accepted.Select((count, walker) => count + (earlier?.Accepted[walker] ?? 0))];
        var history = new ChainHistory(
            sampler.ParameterNames,
            positions,
            logDensities,
            accepted,
            StepsTaken + (earlier?.Proposals ?? 0),
            ensemble.ToState(),
            sampler.Seed
        );
        return new Chain(history, firstRow: 0, rowStride: 1, rows, firstKeptStep, thin);
    }

    public void Dispose() => ensemble.Dispose();
}
