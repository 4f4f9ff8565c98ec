using System.Runtime.CompilerServices;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>
/// Samples any density with an ensemble of walkers, by the affine-invariant Markov chain Monte Carlo of Goodman and
/// Weare (2010), as emcee does (Foreman-Mackey et al. 2013).
/// </summary>
/// <remarks>
/// Immutable. A chain depends only on the seed, the move, the density and the start. A step allocates nothing.
/// </remarks>
public sealed partial record EnsembleSampler
{
    /// <summary>
    /// Creates a sampler for a function that gives the log density: finite, or −∞ outside the support.
    /// </summary>
    /// <param name="logDensity">The log density up to a constant, at a position.</param>
    /// <param name="parameterNames">A distinct name for each coordinate of a position.</param>
    public EnsembleSampler(Func<ReadOnlySpan<double>, double> logDensity, params IEnumerable<string> parameterNames)
        : this(new FunctionDensity(logDensity ?? throw new ArgumentNullException(nameof(logDensity))), parameterNames)
    { }

    /// <inheritdoc cref="EnsembleSampler(Func{ReadOnlySpan{double}, double}, IEnumerable{string})"/>
    [OverloadResolutionPriority(-1)]
    public EnsembleSampler(Func<ReadOnlySpan<double>, double> logDensity, params string[] parameterNames)
        : this(logDensity, parameterNames.AsEnumerable()) { }

    /// <summary>Creates a sampler for a density that may evaluate many walkers at once.</summary>
    /// <param name="logDensity">The log density up to a constant.</param>
    /// <param name="parameterNames">A distinct name for each coordinate of a position.</param>
    public EnsembleSampler(ILogDensity logDensity, params IEnumerable<string> parameterNames)
    {
        ArgumentNullException.ThrowIfNull(logDensity);
        ArgumentNullException.ThrowIfNull(parameterNames);
        (GivenDensity, ParameterNames) = (logDensity, ValueList.Of(parameterNames));
        if (ParameterNames.Count == 0 || ParameterNames.Distinct().Count() < ParameterNames.Count)
        {
            throw new ArgumentException(
                $"Each parameter needs a name of its own, but the names are [{string.Join(", ", ParameterNames)}].",
                nameof(parameterNames)
            );
        }
    }

    /// <inheritdoc cref="EnsembleSampler(ILogDensity, IEnumerable{string})"/>
    [OverloadResolutionPriority(-1)]
    public EnsembleSampler(ILogDensity logDensity, params string[] parameterNames)
        : this(logDensity, parameterNames.AsEnumerable()) { }

    /// <summary>The name of each coordinate of a position.</summary>
    public IReadOnlyList<string> ParameterNames { get; }

    /// <summary>How positions are proposed; the stretch move with a = 2 by default.</summary>
    public Move Move
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Move));
    } = Move.Stretch();

    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// The threads that evaluate the density; 1 by default. More pay once half a step takes some 20 µs. The chain is
    /// the same.
    /// </summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = 1;

    /// <summary>
    /// The parameters that wrap around. The density is only ever asked for values within their ranges.
    /// </summary>
    /// <exception cref="ArgumentException">One is no parameter, is given twice, or has no finite range.</exception>
    public IReadOnlyList<Period> Periods
    {
        get;
        init =>
            field = value.FirstOrDefault(one =>
                !ParameterNames.Contains(one.Parameter)
                || !(one.Length > 0 && double.IsFinite(one.Length))
                || value.Count(other => other.Parameter == one.Parameter) > 1
            )
                is Period odd
                ? throw new ArgumentException(
                    Invariant(
                        $"{odd.Parameter} must be a parameter with one finite range, but has {odd.Min} to {odd.Max}."
                    ),
                    nameof(Periods)
                )
                : ValueList.Of(value);
    } = [];

    /// <summary>Is called after each step of a run, and ends the run by returning false.</summary>
    public Func<RunStep, bool>? OnStep { get; init; }

    /// <summary>Ends a run after the step in which this time has passed; none by default.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Whether RunUntilConverged may move walkers that stay in a peak of negligible mass to where the others are. The
    /// burn-in then lasts beyond that step, and <see cref="Chain.Restarts"/> and the verdict say so. False by default.
    /// </summary>
    public bool RestartTrappedWalkers { get; init; }

    /// <summary>The density, which is zero outside the bounds.</summary>
    internal ILogDensity Density => Bounds.Count == 0 ? GivenDensity : new BoundedDensity(GivenDensity, this);

    /// <summary>The first steps, which use the stretch move whatever <see cref="Move"/> is.</summary>
    internal int OpeningStretches { get; private init; }

    /// <summary>The chain in the coordinates in which it must converge, if they are not its own.</summary>
    internal Func<Chain, Chain>? ToJudged { get; init; }

    /// <summary>Whether a run to convergence neither searches beyond its chain nor gives up before the cap.</summary>
    internal bool StopsOnChainAlone { get; init; }

    /// <summary>Takes a number of steps, in each of which every walker gets one proposal.</summary>
    /// <param name="start">
    /// Your own walkers, a ball from <see cref="StartAround"/>, or a chain's <see cref="Chain.FinalState"/>.
    /// </param>
    /// <param name="steps">The number of steps.</param>
    /// <param name="thin">Keeps only every so many steps.</param>
    /// <param name="progress">Receives the share of the steps taken.</param>
    /// <param name="cancellationToken">
    /// Stops the run with a <see cref="SamplingCanceledException"/>, which holds the chain so far.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The walkers are too few, span too few dimensions, or start outside the support.
    /// </exception>
    /// <exception cref="SamplingException">A step failed. The exception holds the chain so far.</exception>
    public Chain Run(
        EnsembleState start,
        int steps,
        int thin = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var recorder = new ChainRecorder(this, start, thin);
        return Finish(recorder, steps, progress, cancellationToken);
    }

    /// <summary>Returns a chain with more steps added. 100 steps and 100 more equal 200, bit for bit.</summary>
    /// <exception cref="ArgumentException">The chain has other parameters, or is of another density.</exception>
    /// <exception cref="SamplingException">A step failed. The exception holds the chain so far.</exception>
    public Chain Continue(
        Chain chain,
        int steps,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var recorder = new ChainRecorder(this, chain);
        return Finish(recorder, steps, progress, cancellationToken);
    }

    /// <summary>
    /// Runs until <see cref="Chain.Diagnose"/> finds the chain converged and a search of its tails finds nothing more,
    /// or else until the cap is reached or is clearly too low; that method then says why not.
    /// A chain that outgrows 256 MB is thinned as it goes. With differential evolution, the walk or the KDE
    /// move, some proposals are stretches, as they cannot fetch a walker that is far from the rest. With the KDE move,
    /// the first 200 steps are stretches alone, so that each walker climbs the peak that it starts near.
    /// </summary>
    /// <param name="start">Where the walkers start.</param>
    /// <param name="maxSteps">The cap.</param>
    /// <param name="thin">Keeps only every so many steps.</param>
    /// <param name="progress">Receives the steps taken as a share of the cap, and 1 at the end.</param>
    /// <param name="cancellationToken">
    /// Stops the run with a <see cref="SamplingCanceledException"/>, which holds the chain so far.
    /// </param>
    /// <returns>The whole chain, burn-in included, and whether it converged.</returns>
    public (Chain Chain, bool Converged) RunUntilConverged(
        EnsembleState start,
        int maxSteps = 100_000,
        int thin = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var recorder = new ChainRecorder(ForConverging(), start, thin) { ThinsItself = true };
        return ConvergingRun.Finish(recorder, RestartTrappedWalkers, maxSteps, progress, cancellationToken);
    }

    /// <summary>Goes on with a run to convergence, bit for bit as if it had never stopped.</summary>
    /// <param name="chain">The whole chain so far, from a checkpoint or from a run that ended early.</param>
    /// <param name="maxSteps">The cap, which counts the chain's own steps too.</param>
    /// <param name="progress">Receives the steps taken as a share of the cap, and 1 at the end.</param>
    /// <param name="cancellationToken">Stops the run with a <see cref="SamplingCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The chain has other parameters, or is of another density.</exception>
    public (Chain Chain, bool Converged) ContinueUntilConverged(
        Chain chain,
        int maxSteps = 100_000,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var recorder = new ChainRecorder(ForConverging(), chain) { ThinsItself = true };
        return ConvergingRun.Finish(recorder, RestartTrappedWalkers, maxSteps, progress, cancellationToken);
    }

    /// <summary>The parameters, the move, the seed and the threads.</summary>
    public override string ToString() =>
        $"EnsembleSampler {{ ParameterNames = [{string.Join(", ", ParameterNames)}], "
        + Invariant($"Move = {Move}, Seed = {Seed}, Threads = {Threads} }}");

    internal string Describe(ReadOnlySpan<double> position) =>
        $"({string.Join(", ", position.ToArray().Select((value, i) => Invariant($"{ParameterNames[i]} = {value}")))})";

    private static Chain Finish(
        ChainRecorder recorder,
        int steps,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        recorder.Advance(
            Argument.InRange(steps, 1, int.MaxValue),
            new ProgressMeter(progress, steps),
            cancellationToken
        );
        return recorder.ToChain();
    }

    private EnsembleSampler ForConverging() =>
        this with
        {
            Move = Move.StretchShare is > 0 and double share
                ? Move.Mix((Move, 1 - share), (Move.Stretch(), share))
                : Move,
            OpeningStretches = Move.OpeningStretches,
        };

    private sealed class FunctionDensity(Func<ReadOnlySpan<double>, double> function) : ILogDensity
    {
        public double Evaluate(ReadOnlySpan<double> position) => function(position);
    }
}
