using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>
/// A way to propose a walker's next position. To write your own, derive from this class; the sampler does the accepting
/// and rejecting.
/// </summary>
/// <remarks>
/// A move must keep no state between calls, and take all its randomness from the generator that it is given.
/// </remarks>
[JsonConverter(typeof(DescriptionConverter<Move>))]
public abstract class Move
{
    /// <summary>The number of other walkers that a proposal needs. The ensemble must have twice as many.</summary>
    public virtual int WalkersNeeded => 1;

    /// <summary>
    /// The share of stretch moves that a run to convergence mixes in. Where the other walkers alone size a step, one
    /// that is far from them can only creep back.
    /// </summary>
    internal virtual double StretchShare => 0;

    /// <summary>
    /// The steps for which a run to convergence only stretches. A move that jumps would fetch every walker to the first
    /// peak that is found, before any has climbed another.
    /// </summary>
    internal virtual int OpeningStretches => 0;

    /// <summary>The affine-invariant stretch move of Goodman and Weare (2010): the default.</summary>
    /// <param name="a">The greatest stretch, above 1. A smaller one raises the acceptance.</param>
    public static Move Stretch(double a = 2) =>
        new StretchMove(a > 1 && double.IsFinite(a) ? a : throw Argument.Outside(nameof(a), a, "finite and above 1"));

    /// <summary>
    /// Differential evolution (ter Braak and Vrugt 2008): a step along the difference of two other walkers.
    /// </summary>
    /// <param name="gamma">
    /// The step as a multiple of that difference; 2.38/√(2d) by default. With 1, walkers jump between modes.
    /// </param>
    public static Move DifferentialEvolution(double? gamma = null) =>
        new DifferentialEvolutionMove(gamma is double given ? Argument.Positive(given, nameof(gamma)) : null);

    /// <summary>
    /// The snooker move of ter Braak and Vrugt (2008). It does best as a tenth of a mix with differential evolution.
    /// </summary>
    public static Move Snooker() => new SnookerMove();

    /// <summary>
    /// The walk move of Goodman and Weare (2010): a normal step shaped like the covariance of some other walkers.
    /// </summary>
    /// <param name="helpers">How many other walkers shape the step, from 2 to 256.</param>
    public static Move Walk(int helpers = 3) => new WalkMove(Argument.InRange(helpers, 2, 256));

    /// <summary>
    /// A draw from a Gaussian kernel density estimate of the other half of the walkers, as in emcee's KDEMove. It suits
    /// few parameters and many walkers, and crosses between modes. Mix it with a local move if the tails are heavy.
    /// </summary>
    /// <remarks>
    /// With d parameters a run fails unless it has at least 2(d + 1) walkers. While the other half's covariance is
    /// singular, every proposal is rejected.
    /// </remarks>
    /// <param name="bandwidth">
    /// A kernel's width as a multiple of those n walkers' spread; Scott's factor, n^(−1/(d + 4)), by default.
    /// </param>
    public static Move Kde(double? bandwidth = null) =>
        new KdeMove(bandwidth is double given ? Argument.Positive(given, nameof(bandwidth)) : null);

    /// <summary>Picks one of several moves for each proposal, in proportion to its positive weight.</summary>
    public static Move Mix(params IEnumerable<(Move Move, double Weight)> moves) => new MixedMove([.. moves]);

    /// <inheritdoc cref="Mix(IEnumerable{ValueTuple{Move, double}})"/>
    [OverloadResolutionPriority(-1)]
    public static Move Mix(params (Move Move, double Weight)[] moves) => Mix(moves.AsEnumerable());

    /// <summary>Proposes a position for one walker.</summary>
    /// <param name="current">The walker's position.</param>
    /// <param name="others">The half of the ensemble that stands still.</param>
    /// <param name="random">The only source of randomness that keeps a run reproducible.</param>
    /// <param name="proposal">Receives the proposed position.</param>
    /// <returns>
    /// The log of the Hastings factor, with any Jacobian: 0 for a symmetric proposal, −∞ to reject it.
    /// </returns>
    public abstract double Propose(ReadOnlySpan<double> current, Walkers others, Random random, Span<double> proposal);

    /// <summary>Whether this is that move, or mixes it in.</summary>
    internal virtual bool Includes(Move move) => ToString() == move.ToString();

    /// <summary>Proposes for half of the walkers, as <see cref="Propose"/> does for each in turn.</summary>
    internal virtual void ProposeAll(
        Walkers moving,
        Walkers others,
        RandomStream random,
        Span<double> proposals,
        Span<double> logFactors
    )
    {
        for (int i = 0; i < moving.Count; i++)
        {
            ReadOnlySpan<double> current = moving[i];
            logFactors[i] = Propose(current, others, random, proposals.Slice(i * current.Length, current.Length));
        }
    }
}
