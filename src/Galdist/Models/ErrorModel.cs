using Galdist.Estimation;
using Galdist.Mcmc;

namespace Galdist.Models;

/// <summary>
/// A Bayesian model of the error as a function of distance: a form for the expected error ŝ, a likelihood for the
/// scatter around it, and flat priors. Immutable and thread-safe.
/// </summary>
public sealed class ErrorModel
{
    /// <summary>Creates a model with the default priors of its parts.</summary>
    /// <param name="form">The expected error at a distance.</param>
    /// <param name="likelihood">The scatter around it; <see cref="Likelihood.Normal"/> by default.</param>
    /// <exception cref="ArgumentException">Two parameters have one name.</exception>
    public ErrorModel(ErrorForm form, Likelihood? likelihood = null)
    {
        ArgumentNullException.ThrowIfNull(form);
        (Form, Likelihood) = (form, likelihood ?? Likelihood.Normal);
        Priors = [.. Form.Priors, .. Likelihood.Priors];
        if (Priors.DistinctBy(prior => prior.Name).Count() < Priors.Count)
        {
            throw new ArgumentException(
                $"Each parameter needs a name of its own, but with the likelihood's they are {Names}.",
                nameof(form)
            );
        }
    }

    /// <summary>The paper's ŝ = s·D + a, with 0 &lt; s &lt; 1 and 0 &lt; a &lt; 2 Mpc.</summary>
    public static ErrorModel Linear { get; } = new(PaperForm.Linear);

    /// <summary>
    /// The paper's ŝ = √((s·D + a)² + sigmaR²), with 0 &lt; s &lt; 1, 0 &lt; a &lt; 10 Mpc and |sigmaR| &lt; 10 Mpc.
    /// </summary>
    public static ErrorModel Quadrature { get; } = new(PaperForm.Quadrature);

    /// <summary>The expected error at a distance.</summary>
    public ErrorForm Form { get; }

    /// <summary>The scatter around the expected error.</summary>
    public Likelihood Likelihood { get; }

    /// <summary>Every parameter in order: the form's, then the likelihood's.</summary>
    public IReadOnlyList<FlatPrior> Priors { get; private init; }

    private string Names => string.Join(", ", Priors.Select(prior => prior.Name));

    /// <summary>The same model with other bounds on one parameter.</summary>
    /// <exception cref="ArgumentException">There is no such parameter, or the bounds are impossible for it.</exception>
    public ErrorModel WithPrior(string name, double min, double max)
    {
        var changed = new FlatPrior(name, min, max);
        if (Priors.All(prior => prior.Name != name))
        {
            throw new ArgumentException($"There is no parameter \"{name}\", only {Names}.", nameof(name));
        }

        return min < 0 && Likelihood.Priors.Any(prior => prior.Name == name && prior.Min >= 0)
            ? throw new ArgumentOutOfRangeException(
                nameof(min),
                min,
                Invariant($"{name} cannot be negative, but its lower bound is {min}.")
            )
            : new ErrorModel(Form, Likelihood)
            {
                Priors = [.. Priors.Select(prior => prior.Name == name ? changed : prior)],
            };
    }

    /// <summary>
    /// The same form and its priors, with a likelihood. Another one than before brings its default priors.
    /// </summary>
    public ErrorModel WithLikelihood(Likelihood likelihood) =>
        likelihood == Likelihood
            ? this
            : new(Form, likelihood ?? throw new ArgumentNullException(nameof(likelihood)))
            {
                Priors = [.. Priors.Take(Form.Priors.Count), .. likelihood.Priors],
            };

    /// <summary>
    /// Samples the posterior, starting at the maximum likelihood within the priors, and drops the burn-in.
    /// </summary>
    /// <param name="table">The galaxies to fit, usually those that <see cref="ErrorTable.WithAtLeast"/> keeps.</param>
    /// <param name="kind">H or M.</param>
    /// <param name="options">The seed and the size of the run.</param>
    /// <param name="progress">Receives the share of the steps taken.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">
    /// There are too few galaxies or no scatter, or a value is missing or not positive.
    /// </exception>
    public ErrorModelFit Fit(
        ErrorTable table,
        ErrorKind kind,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Sample(table, kind, options ?? new(), stopsEarly: false, progress, cancellationToken);

    /// <summary>
    /// The log posterior up to a constant, in the order of <see cref="Priors"/>, for a sampler of your own.
    /// Thread-safe.
    /// </summary>
    /// <exception cref="ArgumentException">A value is missing or not positive.</exception>
    public ILogDensity LogPosterior(ErrorTable table, ErrorKind kind) =>
        new SharedPosterior(this, TrainingSet.Of(table, kind));

    /// <summary>
    /// Makes a fit of your own chain of <see cref="LogPosterior"/>. It is judged, and its burn-in dropped.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The chain's first columns are not the model's parameters, or it leaves the priors; or as for <see cref="Fit"/>.
    /// </exception>
    public ErrorModelFit FitFromChain(Chain chain, ErrorTable table, ErrorKind kind) =>
        new Fitting(this, table, kind).Adopt(chain ?? throw new ArgumentNullException(nameof(chain)));

    /// <summary>The form and the likelihood, such as "linear, normal".</summary>
    public override string ToString() => $"{Form}, {Likelihood}";

    /// <summary>One of many fits. Unless its steps are given, it stops once it has converged.</summary>
    internal ErrorModelFit FitBriefly(
        ErrorTable table,
        ErrorKind kind,
        FitOptions options,
        CancellationToken cancellationToken
    ) => Sample(table, kind, options, stopsEarly: options.Steps is null, null, cancellationToken);

    /// <summary>ŝ at some distances, for a value of every parameter.</summary>
    internal void Expected(ReadOnlySpan<double> parameters, ReadOnlySpan<double> distances, Span<double> expected) =>
        Form.Evaluate(parameters[..Form.Priors.Count], distances, expected);

    internal ReadOnlySpan<double> LikelihoodPart(ReadOnlySpan<double> parameters) => parameters[Form.Priors.Count..];

    /// <summary>
    /// Small beside the peak's value, which a wide prior may dwarf, yet not zero where the peak is at zero.
    /// </summary>
    private static double Radius(FlatPrior prior, double peak) =>
        1e-3 * Math.Clamp(Math.Abs(peak), 1e-3 * (prior.Max - prior.Min), prior.Max - prior.Min);

    private ErrorModelFit Sample(
        ErrorTable table,
        ErrorKind kind,
        FitOptions options,
        bool stopsEarly,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        int steps = options.StepsFor(this);
        var fitting = new Fitting(this, table, kind);
        var sampler = new EnsembleSampler(fitting.Posterior, Priors.Select(prior => prior.Name))
        {
            Seed = options.Seed,
            ToJudged = fitting.WithoutSign,
            StopsOnChainAlone = true,
        };
        EnsembleState start = sampler.StartAround(fitting.Peak, options.Walkers, [.. Priors.Zip(fitting.Peak, Radius)]);

        // τ is 35 steps or more, so keeping every tenth loses next to nothing, and makes the diagnostics cheap. Any run
        // that is long enough to converge is thinned alike, so a fit's own options repeat it.
        int thin = Math.Clamp(steps / 100, 1, 10);
        Chain chain = stopsEarly
            ? sampler.RunUntilConverged(start, steps, thin, progress, cancellationToken).Chain
            : sampler.Run(start, steps, thin, progress, cancellationToken);
        return fitting.Finish(chain, options with { Steps = (int)chain.FinalState.Step });
    }
}
