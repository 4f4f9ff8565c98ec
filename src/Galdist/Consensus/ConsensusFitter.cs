using System.Text.Json.Serialization;
using Galdist.Consensus.Fitting;
using Galdist.Consensus.Repeats;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>
/// Learns each method's real error and zero point from a catalog, through the galaxies that have several measurements.
/// </summary>
/// <remarks>
/// The model depends only on the seed, the options and the galaxies: not on the threads or the order of rows. Machines
/// of different vector widths agree within the sampling noise. Immutable and thread-safe.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ConsensusFitter
{
    private const int Chains = 4,
        BurnIn = 70,
        HeldFor = 10,
        FirstSweeps = 250,
        Stint = 16;

    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>The families and the anchors; <see cref="MethodFamilies.Standard"/> by default.</summary>
    public MethodFamilies MethodFamilies
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(MethodFamilies));
    } = MethodFamilies.Standard;

    /// <summary>
    /// Whether to fit the zero points of families and publications; true by default. Turn it off for a catalog that is
    /// already on one scale.
    /// </summary>
    public bool ZeroPoints { get; init; } = true;

    /// <summary>
    /// Whether the scatter within groups of galaxies also shows each method's real error; true by default. It needs
    /// positions and velocities, which decide only who is a member.
    /// </summary>
    public bool Groups { get; init; } = true;

    /// <summary>
    /// The most sweeps that each of four chains keeps, from 20 to 100,000; 4,000 by default. They stop as soon as they
    /// have converged, usually after a few hundred.
    /// </summary>
    public int MaxSweeps
    {
        get;
        init => field = Argument.InRange(value, 20, 100_000, nameof(MaxSweeps));
    } = 4000;

    /// <summary>The most threads to use; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>
    /// Fits a model. If fewer than 30 galaxies have two families, it has the scales of
    /// <see cref="ConsensusModel.Default"/>, and a warning that says so.
    /// </summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The catalog has no galaxies, or has none of the methods that were named for a family or for the anchors.
    /// </exception>
    public ConsensusModel Fit(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        IReadOnlyList<Galaxy> galaxies = ConsensusModel.GalaxiesOf(catalog);
        (List<string> warnings, SourcePrint[] prints) = ParallelWork.Both(
            Threads,
            () => MethodFamilies.CheckAgainst(catalog),
            () => SourcePrint.AllOf(catalog, MethodFamilies)
        );
        var repeats = new RepeatedData(galaxies, MethodFamilies, Threads);
        ConsensusModel model = Fit(galaxies, repeats, [.. warnings, .. repeats.Warnings], progress, cancellationToken);
        model = model.IsBuiltIn ? model : model.With(model.Calibration, prints);
        model.WasFittedTo(catalog, repeats);
        return model;
    }

    internal ConsensusModel Fit(
        IReadOnlyList<Galaxy> galaxies,
        RepeatedData repeats,
        IReadOnlyList<string> warnings,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        var data = new FitData(galaxies, repeats, ZeroPoints, Groups, Threads, cancellationToken);
        ConsensusModel model =
            data.SharedGalaxies < FitData.LeastShared
                ? BuiltInModel.For(data.Methods, data.Copies, !ZeroPoints, [.. warnings, TooFew(data.SharedGalaxies)])
                : Sample(data, warnings, progress, cancellationToken);
        progress?.Report(1);
        return model;
    }

    private static string TooFew(int shared) =>
        Invariant($"A fit needs {FitData.LeastShared} galaxies that have two families of methods, ")
        + Invariant($"and there are {shared}. ")
        + "The built-in model is used: the scales of HyperLEDA and Cosmicflows-4, and no zero points.";

    /// <summary>Lengthens the chains until they agree. Each round is given most of the progress that is left.</summary>
    private ConsensusModel Sample(
        FitData data,
        IReadOnlyList<string> warnings,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var design = new FitDesign(data);
        var chains = ParallelWork.Map(Chains, Threads, i => new GibbsChain(design, Seed, i), cancellationToken);
        var draws = new FitDraws(data, Chains);
        int done = -BurnIn;
        int[] next = [.. chains.Select(_ => done)];
        (ConsensusConvergence convergence, string worst) = (default, "");
        for (double left = 1; done < MaxSweeps && !convergence.IsConverged; left /= 4)
        {
            int until = Math.Min(Math.Max(FirstSweeps, done + done / 2), MaxSweeps);
            var meter = new ProgressMeter(PartOfProgress.Of(progress, 1 - left, 1 - left / 4), Chains * (until - done));

            // Chains take turns in short stints, so that no thread is left to finish one alone.
            int stints = (until - done + Stint - 1) / Stint;
            ParallelWork.For(Chains * stints, Threads, job => Advance(job % Chains), cancellationToken);
            (done, (convergence, worst)) = (until, draws.Convergence(Threads));

            void Advance(int chain)
            {
                lock (chains[chain])
                {
                    for (int end = Math.Min(next[chain] + Stint, until); next[chain] < end; next[chain]++)
                    {
                        cancellationToken.ThrowIfCancellationRequested();
                        Sweep(chain, next[chain]);
                        meter.Advance();
                    }
                }
            }
        }

        void Sweep(int chain, int sweep)
        {
            // A family far off may be explained by its zero point or by its scales. Half of the chains try the scales
            // first, so that they disagree with the rest if both explanations hold.
            chains[chain].Sweep(adapt: sweep < 0, holdZeroPoints: chain % 2 == 1 && sweep < HeldFor - BurnIn);
            if (sweep >= 0)
            {
                draws.Add(chain, chains[chain].State);
            }
        }

        Calibration calibration = FitSummary.Of(data, draws, Threads);
        return new ConsensusModel(calibration)
        {
            Seed = Seed,
            GroupCount = data.GroupCount,
            Convergence = convergence,
            Warnings = [.. warnings, .. Doubts(calibration, convergence, worst)],
        };
    }

    private IEnumerable<string> Doubts(Calibration calibration, ConsensusConvergence convergence, string worst)
    {
        if (!convergence.IsConverged)
        {
            yield return $"The consensus fit has not converged: {convergence}, where below 1.05 and at least 100 are "
                + $"needed. The chains differ most on {worst}. Allow more sweeps, or look for moduli far from "
                + $"the rest.";
        }

        foreach (FamilyCalibration family in calibration.Families)
        {
            double prior = Priors.ZeroPoint(MethodFamilies.IsAnchor(MethodFamilies.Table.Key(family.Name)));
            if (Math.Abs(family.ZeroPoint.Mean) > 4 * prior)
            {
                yield return Invariant($"{family.Name} has the zero point {family.ZeroPoint} mag, where the model ")
                    + Invariant($"expects 0 ± {prior}. That pulls every distance by more than its error allows for. ")
                    + "Check these moduli, and correct them or leave them out.";
            }
        }
    }
}
