namespace Galdist.Models;

/// <summary>How a galaxy's error σ scatters around the expected error ŝ.</summary>
public abstract class Likelihood
{
    private protected Likelihood(string name, params FlatPrior[] priors) => (Name, Priors) = (name, [.. priors]);

    /// <summary>The paper's: σ is normal about ŝ, with standard deviation f·ŝ and 0 &lt; f &lt; 1.</summary>
    public static Likelihood Normal { get; } = new NormalLikelihood();

    /// <summary>
    /// A robust one: ln σ = ln ŝ + f·t, where t is Student's with 1 &lt; nu &lt; 50 degrees of freedom and 0 &lt; f
    /// &lt; 1. It allows for outliers, and never gives a negative error. ŝ is then the median error.
    /// </summary>
    public static Likelihood LogT { get; } = new LogTLikelihood();

    /// <summary>The likelihood's name, which model files record.</summary>
    public string Name { get; }

    /// <summary>Its parameters in order, with their default priors.</summary>
    public IReadOnlyList<FlatPrior> Priors { get; }

    internal static Likelihood[] All => [Normal, LogT];

    /// <summary>Creates a likelihood of your own, from the distribution of the ratio σ/ŝ, which is positive.</summary>
    /// <param name="name">Its name, which model files record.</param>
    /// <param name="logDensity">The normalised log density, from its own parameters and a ratio. Thread-safe.</param>
    /// <param name="quantile">
    /// The ratio, from its own parameters and a probability. Checks and predictions use it.
    /// </param>
    /// <param name="priors">Its parameters in order, with their default priors.</param>
    /// <exception cref="ArgumentException">The name is blank, or is that of a built-in likelihood.</exception>
    public static Likelihood Create(
        string name,
        Func<ReadOnlySpan<double>, double, double> logDensity,
        Func<ReadOnlySpan<double>, double, double> quantile,
        params FlatPrior[] priors
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(logDensity);
        ArgumentNullException.ThrowIfNull(quantile);
        return All.Any(known => known.Name == name)
            ? throw new ArgumentException($"\"{name}\" is a built-in likelihood. Choose another name.", nameof(name))
            : new FunctionLikelihood(name, logDensity, quantile, priors);
    }

    /// <summary>The likelihood's name.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// The log density of the errors, less their <see cref="LogJacobian"/>: −∞ if an ŝ is not positive, NaN if one is
    /// NaN.
    /// </summary>
    /// <param name="own">The likelihood's own parameters.</param>
    /// <param name="errors">σ for each galaxy.</param>
    /// <param name="expected">ŝ for each galaxy.</param>
    /// <param name="count">The number of galaxies. Values beyond it are padding, with σ = ŝ = 1.</param>
    internal abstract double LogDensity(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        int count
    );

    /// <summary>Each galaxy's own term of <see cref="LogDensity"/>, where every ŝ is positive.</summary>
    internal virtual void LogDensities(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        Span<double> terms
    )
    {
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = LogDensity(own, errors.Slice(i, 1), expected.Slice(i, 1), count: 1);
        }
    }

    /// <summary>
    /// The term that makes an error's log density one per Mpc. No parameter changes it, so a fit leaves it out.
    /// </summary>
    internal virtual double LogJacobian(double error) => 0;

    /// <summary>A quantile of σ/ŝ among its positive values, for 0 &lt; probability &lt; 1.</summary>
    internal abstract double FactorAt(ReadOnlySpan<double> own, double probability);

    /// <summary>Draws σ/ŝ for each galaxy; false as soon as one is negative.</summary>
    internal abstract bool TryDrawFactors(ReadOnlySpan<double> own, Random random, Span<double> factors);
}
