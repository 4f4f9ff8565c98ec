using Galdist.Support;

namespace Galdist.Mcmc;

// Where the walkers may go, and where they start.
public sealed partial record EnsembleSampler
{
    /// <summary>
    /// The ranges outside which the density is zero. It is never called there, and need not check. None by default.
    /// </summary>
    /// <exception cref="ArgumentException">One is no parameter, is given twice, or has no rising range.</exception>
    public IReadOnlyList<Bound> Bounds
    {
        get;
        init => field = Bound.Checked(value, ParameterNames, nameof(Bounds));
    } = [];

    private ILogDensity GivenDensity { get; }

    /// <summary>Places walkers in a small normal ball around a point, all of them inside the support.</summary>
    /// <param name="centre">A point where the density is above zero, ideally near its peak.</param>
    /// <param name="walkers">
    /// The number of walkers: at least twice the number of parameters, and at most 1,000,000.
    /// </param>
    /// <param name="radii">
    /// The ball's standard deviation in each parameter; by default a fraction of the density's own width there.
    /// </param>
    public EnsembleState StartAround(IReadOnlyList<double> centre, int walkers, IReadOnlyList<double>? radii = null)
    {
        ArgumentNullException.ThrowIfNull(centre);
        if (
            centre.Count != ParameterNames.Count
            || (radii ?? centre).Count != centre.Count
            || !centre.All(double.IsFinite)
        )
        {
            throw new ArgumentException(
                Invariant(
                    $"The centre {Text.List(centre)} and the radii need {ParameterNames.Count} finite values each."
                ),
                nameof(centre)
            );
        }

        EnsembleState start = StartingPoints.Ball(
            this,
            [.. centre],
            radii?.Select(radius => Argument.Positive(radius, nameof(radii))).ToArray(),
            Argument.InRange(walkers, 1, 1_000_000)
        );
        StartingPoints.CheckShape(this, start);
        return start;
    }

    /// <summary>
    /// Spreads walkers uniformly over a box, wherever its density is above zero. Prefer this to a ball where there may
    /// be several peaks.
    /// </summary>
    /// <param name="walkers">
    /// The number of walkers: at least twice the number of parameters, and at most 1,000,000.
    /// </param>
    /// <param name="box">
    /// Ranges to start in, which do not confine the run. A parameter without one takes its bounds or its period.
    /// </param>
    /// <exception cref="ArgumentException">A parameter has no finite range, or the box misses the support.</exception>
    public EnsembleState StartInBox(int walkers, params Bound[] box) =>
        DrawnStarts.InBox(this, Bound.Checked(box, ParameterNames, nameof(box)), walkers);

    /// <summary>
    /// Draws each walker from your prior, again if the density there is zero. Prefer this to a ball where there may be
    /// several peaks. It sets only the start: the density must still include the prior.
    /// </summary>
    /// <param name="walkers">
    /// The number of walkers: at least twice the number of parameters, and at most 1,000,000.
    /// </param>
    /// <param name="draw">Draws one position, with a generator that <see cref="Seed"/> has seeded.</param>
    /// <exception cref="ArgumentException">A draw is not a finite position, or the draws miss the support.</exception>
    public EnsembleState StartFromPrior(int walkers, Func<Random, IReadOnlyList<double>> draw)
    {
        ArgumentNullException.ThrowIfNull(draw);
        return DrawnStarts.From(this, draw, walkers, nameof(draw));
    }
}
