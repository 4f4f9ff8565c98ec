using System.Diagnostics;
using Galdist.Mcmc.Judging;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>
/// Advances an ensemble and keeps every so many steps. Rows are only ever added, so earlier chains stay valid.
/// </summary>
internal sealed class ChainRecorder : IDisposable
{
    /// <summary>2 GB of doubles.</summary>
    private const long MostValues = 250_000_000;

    /// <summary>A run that thins itself halves its rows at 256 MB, as long as this many remain.</summary>
    private const long ValuesBeforeThinning = 32_000_000,
        LeastRows = 250;

    private readonly EnsembleSampler sampler;
    private readonly ChainHistory? earlier;
    private readonly long startStep,
        started = Stopwatch.GetTimestamp();
    private IReadOnlyList<WalkerRestart> restarts = [];
    private RowStore rows;
    private long firstKeptStep,
        nextKeptStep;
    private int thin;

    public ChainRecorder(EnsembleSampler sampler, EnsembleState start, int thin)
    {
        this.thin = Argument.InRange(thin, 1, int.MaxValue);
        (this.sampler, Ensemble, startStep) = (sampler, new Ensemble(sampler, start), start.Step);
        rows = new RowStore(start.Positions.Length + start.WalkerCount);
        firstKeptStep = nextKeptStep = (start.Step / thin + 1) * thin;
    }

    public ChainRecorder(EnsembleSampler sampler, Chain chain)
        : this(sampler, Checked(sampler, chain).FinalState, chain.Thinning)
    {
        (earlier, restarts) = (chain.History, chain.Restarts);
        Beyond = earlier.Beyond == Doubt.Unsearched ? null : earlier.Beyond;
        if (chain.Length > 0)
        {
            Take(chain);
        }
    }

    public Ensemble Ensemble { get; }

    public EnsembleSampler Sampler => sampler;

    /// <summary>Whether to thin the chain as it grows, instead of refusing a long one.</summary>
    public bool ThinsItself { get; init; }

    /// <summary>What is in doubt beyond the chain. Every chain from here carries it, checkpoints too.</summary>
    public Doubt? Beyond { get; set; }

    /// <summary>Whether the callback or the time limit has ended the run.</summary>
    public bool IsStopped { get; private set; }

    public bool IsOutOfTime => sampler.TimeLimit is TimeSpan limit && Stopwatch.GetElapsedTime(started) >= limit;

    /// <summary>The steps of the whole run, with those of the chain that it continues.</summary>
    public long StepsTaken => Ensemble.Step - startStep + (earlier?.Proposals ?? 0);

    public void Advance(int steps, ProgressMeter meter, CancellationToken cancellationToken)
    {
        double values = (rows.Count + (double)steps / thin) * rows.Width;
        if (!ThinsItself && values > MostValues)
        {
            throw new ArgumentOutOfRangeException(
                nameof(steps),
                steps,
                Invariant(
                    $"{steps:N0} steps of {Ensemble.LogDensities.Length:N0} walkers would keep {values:N0} numbers; "
                ) + Invariant($"the limit is {MostValues:N0}. Take fewer, or thin the run.")
            );
        }

        try
        {
            for (int step = 0; step < steps && !IsStopped; step++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Ensemble.Advance();
                if (Ensemble.Step == nextKeptStep)
                {
                    Keep();
                }

                meter.Advance();
                IsStopped = sampler.OnStep?.Invoke(new RunStep(this)) == false || IsOutOfTime;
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

    public void Restart(int walker, ReadOnlySpan<double> position, double logDensity)
    {
        Ensemble.Place(walker, position, logDensity);
        restarts = [.. restarts, new(Ensemble.Step, walker)];
    }

    public Chain ToChain()
    {
        long[] accepted = [.. Ensemble.Accepted.Select((count, walker) => count + (earlier?.Accepted[walker] ?? 0))];
        var history = new ChainHistory(
            sampler.ParameterNames,
            rows,
            accepted,
            StepsTaken,
            Ensemble.ToState(),
            sampler.Seed
        )
        {
            Periods = sampler.Periods,
            Restarts = restarts,
            Advice = new(sampler.Move, sampler.RestartTrappedWalkers),
            Beyond = Beyond,
        };
        return new Chain(history, firstRow: 0, rowStride: 1, rows.Count, firstKeptStep, thin);
    }

    public void Dispose() => Ensemble.Dispose();

    private static Chain Checked(EnsembleSampler sampler, Chain chain)
    {
        ArgumentNullException.ThrowIfNull(chain);
        if (chain.History.Periods.Except(sampler.Periods).FirstOrDefault() is Period lost)
        {
            throw new ArgumentException(
                $"The chain's {lost.Parameter} is periodic. Give the sampler the same Periods.",
                nameof(chain)
            );
        }

        if (!chain.ParameterNames.SequenceEqual(sampler.ParameterNames))
        {
            throw new ArgumentException(
                $"The chain has {string.Join(", ", chain.ParameterNames)}, but the sampler has "
                    + $"{string.Join(", ", sampler.ParameterNames)}. Only the same parameters can continue it.",
                nameof(chain)
            );
        }

        SameDensity.Check(sampler, BoundedDensity.RequireInside(sampler, chain));
        return chain;
    }

    private void Keep()
    {
        Span<double> row = rows.Add();
        Ensemble.Positions.CopyTo(row);
        Ensemble.LogDensities.CopyTo(row[Ensemble.Positions.Length..]);
        nextKeptStep += thin;
        if (
            ThinsItself
            && rows.Count % 2 == 0
            && rows.Count >= 2 * LeastRows
            && (long)rows.Count * rows.Width >= ValuesBeforeThinning
        )
        {
            Take(ToChain().Thin(2));
        }
    }

    /// <summary>Starts afresh from a copy of a chain's rows.</summary>
    private void Take(Chain chain)
    {
        rows = new RowStore(rows.Width);
        for (int row = 0; row < chain.Length; row++)
        {
            chain.Row(row).CopyTo(rows.Add());
        }

        (firstKeptStep, thin, nextKeptStep) = (chain.FirstStep, chain.Thinning, chain.FirstStep + chain.Steps);
        if (nextKeptStep <= Ensemble.Step)
        {
            throw new ArgumentException("The chain's last rows are missing, so it cannot be continued.", nameof(chain));
        }
    }
}
