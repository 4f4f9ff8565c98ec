using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>
/// Asks whether a model could have made the data. For each posterior draw it simulates a data set from that same draw,
/// and compares the discrepancies of the simulated and the observed data. A p near 0 or 1 speaks against the model.
/// </summary>
/// <remarks>Immutable and thread-safe.</remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record PosteriorPredictiveCheck
{
    /// <summary>The measure of misfit; <see cref="Discrepancies.FreemanTukey"/> by default.</summary>
    public Discrepancy Discrepancy
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Discrepancy));
    } = Discrepancies.FreemanTukey;

    /// <summary>
    /// The most posterior draws to use, from 1 to 10,000,000; 4,000 by default, which gives p to 0.008.
    /// </summary>
    public int Simulations
    {
        get;
        init => field = Argument.InRange(value, 1, 10_000_000, nameof(Simulations));
    } = 4000;

    /// <summary>The least p that is accepted; 0.2 by default.</summary>
    public double MinP
    {
        get;
        init => field = Argument.InRange(value, 0, 0.5, nameof(MinP));
    } = 0.2;

    /// <summary>The greatest p that is accepted; 0.8 by default.</summary>
    public double MaxP
    {
        get;
        init => field = Argument.InRange(value, 0.5, 1, nameof(MaxP));
    } = 0.8;

    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>Checks an error model. A simulated set with a negative error is discarded.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="table">
    /// The galaxies to check against; by default those that were fitted. A loaded fit needs them given.
    /// </param>
    /// <param name="progress">Receives the share of the simulations done.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    public CheckResult Run(
        ErrorModelFit fit,
        ErrorTable? table = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        table ??= fit.Table
            ?? throw new ArgumentException(
                "A loaded fit does not hold its galaxies. Pass the table to check it against.",
                nameof(table)
            );
        double[][] draws = fit.Chain is null
            ? [.. fit.PosteriorDraws.Select(draw => draw.ToArray())]
            : ChainDraws.Spread(fit.Chain, Simulations);
        var model = new FittedErrors(fit.Model, draws, TrainingSet.Of(table, fit.Kind));
        CheckResult result = Run(model, progress, cancellationToken);
        result.ModelCaveat =
            fit.Model.Likelihood == Likelihood.LogT
                ? "Do not trust p for log-t, nor a threshold chosen by it: its rare huge draws dominate p. "
                    + "Judge it by cross-validation, with galdist compare."
                : null;
        return result;
    }

    /// <summary>Checks any model that can give expected values and simulate data.</summary>
    /// <exception cref="InvalidOperationException">The discrepancy is NaN.</exception>
    public CheckResult Run(
        IPredictiveModel model,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        double[] observed = [.. model.Observed],
            expected = new double[observed.Length],
            simulated = new double[observed.Length];
        if (observed.Length == 0 || model.DrawCount < 1)
        {
            throw new UnsuitableDataException(
                Invariant($"A check needs data and posterior draws, but has {observed.Length} and {model.DrawCount}."),
                nameof(model)
            );
        }

        int count = Math.Min(Simulations, model.DrawCount);
        var meter = new ProgressMeter(progress, count);
        var pairs = new List<(double Observed, double Simulated)>();

        // A sampler with the same seed uses the streams from 0 up.
        var random = new RandomStream(Seed, -1);
        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int draw = (int)((long)i * model.DrawCount / count);
            model.GetExpected(draw, expected);
            if (model.TrySimulate(draw, expected, random, simulated))
            {
                pairs.Add((Measure(observed, "observed", draw), Measure(simulated, "simulated", draw)));
            }

            meter.Advance();
        }

        return new CheckResult(pairs, count, MinP, MaxP);

        double Measure(double[] data, string which, int draw) =>
            Discrepancy(data, expected) is var value && !double.IsNaN(value)
                ? value
                : throw new InvalidOperationException(
                    Invariant($"The discrepancy of the {which} data is NaN at draw {draw}. ")
                        + "Freeman-Tukey and χ² do not suit negative values."
                );
    }

    /// <summary>The settings.</summary>
    public override string ToString()
    {
        string discrepancy =
            Discrepancy == Discrepancies.FreemanTukey ? nameof(Discrepancies.FreemanTukey)
            : Discrepancy == Discrepancies.ChiSquared ? nameof(Discrepancies.ChiSquared)
            : "custom";
        return Invariant($"PosteriorPredictiveCheck {{ Discrepancy = {discrepancy}, Simulations = {Simulations}, ")
            + Invariant($"MinP = {MinP}, MaxP = {MaxP}, Seed = {Seed} }}");
    }

    private sealed class FittedErrors(ErrorModel model, double[][] draws, TrainingSet data) : IPredictiveModel
    {
        public IReadOnlyList<double> Observed => data.Errors;

        public int DrawCount => draws.Length;

        public void GetExpected(int draw, Span<double> expected) =>
            model.Expected(draws[draw], data.Distances, expected);

        public bool TrySimulate(int draw, ReadOnlySpan<double> expected, Random random, Span<double> simulated)
        {
            if (!model.Likelihood.TryDrawFactors(model.LikelihoodPart(draws[draw]), random, simulated))
            {
                return false;
            }

            TensorPrimitives.Multiply(simulated, expected, simulated);
            return true;
        }
    }
}
