using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Models;

/// <summary>An error model's posterior, and its predictions. Immutable and thread-safe.</summary>
public sealed class ErrorModelFit
{
    internal const int DrawsKept = 1000;

    /// <summary>The quantiles of the likelihood that stand for each posterior draw in a prediction.</summary>
    private const int Strata = 4;

    private readonly double[][] draws;
    private readonly Lazy<double[]> factors;

    internal ErrorModelFit(ErrorModel model, ErrorKind kind, ChainSummary summary, double[][] draws)
    {
        (Model, Kind, Summary, this.draws) = (model, kind, summary, draws);
        factors = new Lazy<double[]>(StratifiedFactors);
    }

    /// <summary>The model that was fitted.</summary>
    public ErrorModel Model { get; }

    /// <summary>The error that it describes: H or M.</summary>
    public ErrorKind Kind { get; }

    /// <summary>Each parameter's posterior, from the whole chain after burn-in.</summary>
    public ChainSummary Summary { get; }

    /// <summary>
    /// Up to 1,000 nearly independent draws, in the order of <see cref="ErrorModel.Priors"/>. Predictions use these.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> PosteriorDraws => draws;

    /// <summary>The parameters at the maximum likelihood within the priors.</summary>
    public IReadOnlyList<double> MaximumLikelihood { get; internal init; } = [];

    /// <summary>The chain after burn-in. Null for a fit that was loaded.</summary>
    public Chain? Chain { get; internal init; }

    /// <summary>The galaxies that were fitted. Null for a fit that was loaded.</summary>
    public ErrorTable? Table { get; internal init; }

    /// <summary>The seed, the walkers and the steps of the run.</summary>
    public FitOptions Options { get; internal init; } = new();

    /// <summary>The number of galaxies that were fitted.</summary>
    public int GalaxyCount { get; internal init; }

    /// <summary>The least N among them.</summary>
    public int MinMeasurements { get; internal init; }

    /// <summary>The near end of the working range: the least distance among them.</summary>
    public double MinDistanceMpc { get; internal init; }

    /// <summary>The far end of the working range.</summary>
    public double MaxDistanceMpc { get; internal init; }

    /// <summary>The methods that the model is for. If there are none, it is used for any.</summary>
    public IReadOnlyList<string> SelectedMethods { get; internal init; } = [];

    /// <summary>The methods of the measurements behind its table; empty only where they are not known.</summary>
    public IReadOnlyList<string> MeasuredMethods { get; internal init; } = [];

    /// <summary>
    /// Reasons to doubt the fit: a chain that has not converged, or a posterior that piles up at a prior's edge.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal bool IsConverged =>
        !Warnings.Any(text => text.StartsWith(FitWarnings.NotConverged, StringComparison.Ordinal));

    /// <summary>Restores a fit from <see cref="ToJson"/>. It predicts exactly as the original does.</summary>
    /// <param name="json">The text of a model file.</param>
    /// <param name="form">The form, if it is your own: a file holds only its name.</param>
    /// <exception cref="FormatException">
    /// The text is damaged, is from a newer Galdist, or needs a form that was not given.
    /// </exception>
    public static ErrorModelFit FromJson(string json, ErrorForm? form = null) => FromJson(json, form, null);

    /// <summary>Restores a fit whose form or likelihood is your own: a file holds only their names.</summary>
    /// <inheritdoc cref="FromJson(string, ErrorForm)" path="/exception"/>
    public static ErrorModelFit FromJson(string json, ErrorForm? form, Likelihood? likelihood) =>
        FitJsonReader.Read(json, form, likelihood);

    /// <summary>
    /// The fit as JSON with a format version: everything but <see cref="Chain"/> and <see cref="Table"/>.
    /// </summary>
    public string ToJson() => FitJsonWriter.Write(this);

    /// <summary>The error of a galaxy at a distance. It needs no seed, and is smooth in the distance.</summary>
    /// <param name="distanceMpc">A positive distance. Outside the working range the result is flagged.</param>
    public ErrorPrediction Predict(double distanceMpc)
    {
        Argument.Positive(distanceMpc);
        double[] errors = [.. factors.Value];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            double expected = Expected(draw, distanceMpc);
            foreach (ref double error in errors.AsSpan(draw * Strata, Strata))
            {
                error *= expected;
            }
        }

        (double low, double median, double high) = Percentiles.OfSample(errors);
        return new ErrorPrediction(low, median, high, distanceMpc >= MinDistanceMpc && distanceMpc <= MaxDistanceMpc);
    }

    /// <summary>
    /// Fills a span with random errors in Mpc, all positive, from the posterior predictive distribution at a distance.
    /// </summary>
    /// <param name="distanceMpc">A positive distance.</param>
    /// <param name="errorsMpc">Where the draws go.</param>
    /// <param name="seed">
    /// The same seed gives the same draws. Different distances are independent under one seed.
    /// </param>
    public void SampleErrors(double distanceMpc, Span<double> errorsMpc, long seed)
    {
        var random = new RandomStream(seed, BitConverter.DoubleToInt64Bits(Argument.Positive(distanceMpc)));
        foreach (ref double error in errorsMpc)
        {
            int draw = random.Next(draws.Length);
            double probability = Math.Max(random.NextDouble(), 1e-16);
            error =
                Expected(draw, distanceMpc) * Model.Likelihood.FactorAt(Model.LikelihoodPart(draws[draw]), probability);
        }
    }

    /// <summary>What was fitted, then a table of the parameters.</summary>
    public override string ToString() =>
        Invariant($"Model of {Kind} ({Model}): {GalaxyCount:N0} galaxies with {Text.Range(MinMeasurements)}, ")
        + Invariant($"from {MinDistanceMpc:G5} to {MaxDistanceMpc:G5} Mpc\n{Summary}");

    /// <summary>
    /// For each galaxy, the log of the posterior predictive density of its error, and the predicted share of errors
    /// that are smaller.
    /// </summary>
    internal (double[] LogDensities, double[] Ranks) Score(TrainingSet galaxies)
    {
        double[] expected = new double[galaxies.Count],
            terms = new double[galaxies.Count],
            ranks = new double[galaxies.Count];
        var densities = new LogSums(galaxies.Count);
        for (int draw = 0; draw < draws.Length; draw++)
        {
            Model.Expected(draws[draw], galaxies.Distances, expected);
            ReadOnlySpan<double> strata = factors.Value.AsSpan(draw * Strata, Strata);
            for (int i = 0; i < expected.Length; i++)
            {
                double ratio = galaxies.Errors[i] / Usable(expected[i], galaxies.Distances[i]);
                int below = 0;
                foreach (double factor in strata)
                {
                    below += factor < ratio ? 1 : 0;
                }

                ranks[i] += below;
            }

            Model.Likelihood.LogDensities(Model.LikelihoodPart(draws[draw]), galaxies.Errors, expected, terms);
            densities.Add(terms);
        }

        return (
            [
                .. galaxies.Errors.Select(
                    (error, i) => densities[i] - Math.Log(draws.Length) + Model.Likelihood.LogJacobian(error)
                ),
            ],
            [.. ranks.Select(count => count / factors.Value.Length)]
        );
    }

    private double Expected(int draw, double distanceMpc)
    {
        double expected = 0;
        Model.Expected(draws[draw], [distanceMpc], new Span<double>(ref expected));
        return Usable(expected, distanceMpc);
    }

    private double Usable(double expected, double distanceMpc) =>
        expected > 0 && double.IsFinite(expected)
            ? expected
            : throw new ArgumentOutOfRangeException(
                nameof(distanceMpc),
                distanceMpc,
                Invariant($"The form \"{Model.Form}\" gives an error of {expected} at {distanceMpc} Mpc.")
            );

    /// <summary>
    /// σ/ŝ does not depend on distance, so one even spread of it serves every prediction, without sampling noise.
    /// </summary>
    private double[] StratifiedFactors()
    {
        const double GoldenRatio = 0.6180339887498949;
        return
        [
            .. from draw in Enumerable.Range(0, draws.Length)
            from stratum in Enumerable.Range(0, Strata)
            select Model.Likelihood.FactorAt(
                Model.LikelihoodPart(draws[draw]),
                (stratum + (draw + 1) * GoldenRatio % 1) / Strata
            ),
        ];
    }
}
