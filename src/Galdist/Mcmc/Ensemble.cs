using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Mcmc;

/// <summary>
/// The walkers during a run. A step splits them at random into halves, and moves each half given the other
/// (Foreman-Mackey et al. 2013). A step that throws leaves the walkers where they were.
/// </summary>
internal sealed class Ensemble : IDisposable
{
    private readonly EnsembleSampler sampler;
    private readonly ParallelDensity density;
    private readonly RandomStream random = new(0);
    private readonly PeriodicFrame? frame;
    private readonly int dimensions;
    private readonly int[] order,
        chosen;
    private readonly double[] proposals,
        proposedDensities,
        logFactors,
        logUniforms;
    private Snapshot now,
        next;

    public Ensemble(EnsembleSampler sampler, EnsembleState start)
    {
        StartingPoints.CheckShape(sampler, start);
        int walkers = start.WalkerCount;
        (this.sampler, dimensions, Step) = (sampler, start.Dimensions, start.Step);
        (order, chosen, proposals) = (new int[walkers], new int[walkers], new double[walkers * dimensions]);
        (proposedDensities, logFactors, logUniforms) = (new double[walkers], new double[walkers], new double[walkers]);
        now = new Snapshot([.. start.Positions], new double[walkers], new long[walkers]);
        next = new Snapshot(new double[walkers * dimensions], new double[walkers], new long[walkers]);
        frame = sampler.Periods.Count > 0 ? new PeriodicFrame(sampler, walkers) : null;
        for (int i = 0; i < walkers; i++)
        {
            frame?.Wrap(Row(now.Positions, i));
        }

        sampler.Density.EvaluateBatch(now.Positions, now.LogDensities);
        if (Array.FindIndex(now.LogDensities, value => !double.IsFinite(value)) is >= 0 and int walker)
        {
            throw StartingPoints.NotFinite(sampler, walker, start[walker], now.LogDensities[walker], nameof(start));
        }

        density = new ParallelDensity(sampler.Density, dimensions, Math.Min(sampler.Threads, walkers / 2));
    }

    public long Step { get; private set; }

    public ReadOnlySpan<double> Positions => now.Positions;

    public ReadOnlySpan<double> LogDensities => now.LogDensities;

    /// <summary>Each walker's accepted proposals in this run.</summary>
    public IReadOnlyList<long> Accepted => now.Accepted;

    public ReadOnlySpan<double> PositionOf(int walker) => Row(now.Positions, walker);

    public void Place(int walker, ReadOnlySpan<double> position, double logDensity)
    {
        position.CopyTo(Row(now.Positions, walker));
        now.LogDensities[walker] = logDensity;
    }

    public EnsembleState ToState() => new([.. now.Positions], dimensions, Step);

    public void Advance()
    {
        // Each step has its own stream, so a state needs to hold nothing of the generator.
        random.Restart(sampler.Seed, Step + 1);
        random.FillPermutation(order);
        now.CopyTo(next);
        int half = order.Length / 2;
        MoveHalf(order.AsSpan(..half), order.AsSpan(half..));
        MoveHalf(order.AsSpan(half..), order.AsSpan(..half));
        (now, next) = (next, now);
        Step++;
    }

    public void Dispose() => density.Dispose();

    [MethodImpl(Simd.Kernel)]
    private void MoveHalf(ReadOnlySpan<int> moving, ReadOnlySpan<int> still)
    {
        double[] seen = frame?.Unwrap(next.Positions, still) ?? next.Positions;
        sampler.Move.ProposeAll(
            new Walkers(seen, moving, dimensions),
            new Walkers(seen, still, dimensions),
            random,
            proposals.AsSpan(0, moving.Length * dimensions),
            logFactors.AsSpan(0, moving.Length)
        );
        for (int i = 0; frame is not null && i < moving.Length; i++)
        {
            logFactors[i] = frame.Wrap(Row(proposals, i)) ? logFactors[i] : double.NegativeInfinity;
        }

        Span<double> uniforms = logUniforms.AsSpan(0, moving.Length);
        random.FillUniform(uniforms);
        Logarithms.InPlace(uniforms);
        density.Evaluate(proposals, proposedDensities, moving.Length);
        Accept(moving, Decide(moving));
    }

    /// <summary>Lists the accepted proposals. A branch on each would be mispredicted half of the time.</summary>
    [MethodImpl(Simd.Kernel)]
    private ReadOnlySpan<int> Decide(ReadOnlySpan<int> moving)
    {
        double[] logDensities = next.LogDensities;
        int count = 0;
        for (int i = 0; i < moving.Length; i++)
        {
            double logRatio = logFactors[i] + proposedDensities[i] - logDensities[moving[i]];
            if (!(proposedDensities[i] < double.PositiveInfinity) || double.IsNaN(logRatio))
            {
                throw Invalid(moving[i], i);
            }

            chosen[count] = i;
            count += logUniforms[i] < logRatio ? 1 : 0;
        }

        return chosen.AsSpan(0, count);
    }

    [MethodImpl(Simd.Kernel)]
    private void Accept(ReadOnlySpan<int> moving, ReadOnlySpan<int> winners)
    {
        (double[] positions, double[] logDensities, long[] accepted) = next;
        foreach (int i in winners)
        {
            int walker = moving[i];
            Row(proposals, i).CopyTo(Row(positions, walker));
            logDensities[walker] = proposedDensities[i];
            accepted[walker]++;
        }
    }

    private Span<double> Row(double[] positions, int index) => positions.AsSpan(index * dimensions, dimensions);

    private NotFiniteNumberException Invalid(int walker, int proposal)
    {
        string where = Invariant($"for walker {walker} at {sampler.Describe(Row(proposals, proposal))}");
        return new NotFiniteNumberException(
            proposedDensities[proposal] < double.PositiveInfinity
                ? Invariant($"The move's log factor is {logFactors[proposal]} {where}.")
                : Invariant($"The log density is {proposedDensities[proposal]} {where}. ")
                    + "It must be finite, or -Infinity outside the support."
        );
    }

    private sealed record Snapshot(double[] Positions, double[] LogDensities, long[] Accepted)
    {
        public void CopyTo(Snapshot other)
        {
            Positions.AsSpan().CopyTo(other.Positions);
            LogDensities.AsSpan().CopyTo(other.LogDensities);
            Accepted.AsSpan().CopyTo(other.Accepted);
        }
    }
}
