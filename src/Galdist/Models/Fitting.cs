using Galdist.Estimation;
using Galdist.Mcmc;

namespace Galdist.Models;

/// <summary>The parts of a fit around its run: the checks and the peak before, and the judgement after.</summary>
internal sealed class Fitting
{
    private const int LeastRows = 20;
    private const string OtherDensity =
        "The chain's log densities are not this model's on these galaxies. Check its table, its error and its priors.";

    private readonly ErrorModel model;
    private readonly ErrorTable table;
    private readonly ErrorKind kind;
    private readonly TrainingSet data;

    public Fitting(ErrorModel model, ErrorTable table, ErrorKind kind)
    {
        (this.model, this.table, this.kind, data) = (model, table, kind, TrainingSet.Of(table, kind));
        if (data.Count <= model.Priors.Count)
        {
            throw new UnsuitableDataException(
                Invariant($"{data.Count} galaxies are too few for {model.Priors.Count} parameters: ")
                    + Invariant($"at least {model.Priors.Count + 1} are needed."),
                nameof(table)
            );
        }

        Posterior = new Posterior(model, data);
        Peak = MaximumLikelihood.Find(Posterior, model.Priors);
        if (FitsExactly())
        {
            throw new UnsuitableDataException(
                Invariant($"The {data.Count:N0} values of {kind} follow the {model.Form} form exactly: ")
                    + "there is no scatter to fit.",
                nameof(table)
            );
        }
    }

    public Posterior Posterior { get; }

    public double[] Peak { get; }

    /// <summary>Makes a fit of a user's chain, which may have derived columns, or be of something else.</summary>
    public ErrorModelFit Adopt(Chain chain)
    {
        string[] names = [.. model.Priors.Select(prior => prior.Name)];
        if (!chain.ParameterNames.Take(names.Length).SequenceEqual(names) || chain.Length < LeastRows)
        {
            throw new ArgumentException(
                Invariant(
                    $"The model needs {LeastRows} rows or more of {string.Join(", ", names)}, but was given {chain}."
                ),
                nameof(chain)
            );
        }

        Chain own = chain.Mapped(names, (position, values) => position[..values.Length].CopyTo(values));
        if (model.Priors.FirstOrDefault(prior => !own.Values(prior.Name).All(prior.Contains)) is FlatPrior left)
        {
            throw new ArgumentException($"The chain leaves the model's prior, {left}.", nameof(chain));
        }

        var options = new FitOptions
        {
            Seed = own.History.Seed,
            Walkers = Math.Max(own.WalkerCount, 2),
            Steps = (int)Math.Min(own.Steps, int.MaxValue),
        };
        return Finish(own, options, IsOfPosterior(own) ? [] : [OtherDensity]);
    }

    /// <summary>Makes a fit of a whole chain, burn-in included.</summary>
    public ErrorModelFit Finish(Chain whole, FitOptions options, params string[] doubts)
    {
        Chain judged = WithoutSign(whole);
        ChainVerdict verdict = judged.Diagnose();
        Chain chain = whole.Discard(verdict.BurnIn);
        ChainSummary summary = chain.SummarizeBy(judged.Settle(verdict));
        ChainSample best = chain.Best();
        return new ErrorModelFit(model, kind, summary, ChainDraws.Spread(chain, ErrorModelFit.DrawsKept))
        {
            Chain = chain,
            Table = table,
            MaximumLikelihood =
                Posterior.Evaluate([.. best.Position]) > Posterior.Evaluate(Peak)
                    ? MaximumLikelihood.Find(Posterior, model.Priors, best.Position)
                    : Peak,
            Options = options,
            GalaxyCount = data.Count,
            MinMeasurements = table.Rows.Min(row => row.MeasurementCount),
            MinDistanceMpc = data.Distances.Min(),
            MaxDistanceMpc = data.Distances.Max(),
            SelectedMethods = table.SelectedMethods,
            MeasuredMethods = table.MeasuredMethods,
            Warnings = [.. doubts, .. FitWarnings.Of(verdict, chain, summary, model.Priors)],
        };
    }

    /// <summary>Walkers at mirror images of one peak agree on all that matters.</summary>
    public Chain WithoutSign(Chain chain) =>
        model.Form.SquaredParameter is int index ? chain.Mapped(chain.ParameterNames, (position, values) =>
            {
                position.CopyTo(values);
                values[index] = Math.Abs(values[index]);
            }) : chain;

    private bool IsOfPosterior(Chain chain)
    {
        double[] gaps =
        [
            .. from row in Enumerable.Range(chain.Length - LeastRows, LeastRows)
            let walker = row % chain.WalkerCount
            select chain.LogDensityAt(row, walker) - Posterior.Evaluate(chain[row, walker]),
        ];
        return gaps.Max() - gaps.Min() < 0.01;
    }

    /// <summary>Without scatter the posterior has no bound as f falls to zero, so it cannot be sampled.</summary>
    private bool FitsExactly()
    {
        double[] expected = new double[data.Count];
        model.Expected(Peak, data.Distances, expected);
        return data.Errors.Zip(expected).All(pair => Math.Abs(pair.First / pair.Second - 1) < 1e-6);
    }
}
