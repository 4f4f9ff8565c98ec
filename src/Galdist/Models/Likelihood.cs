namespace Galdist.Models;

/// <summary>How a galaxy's error σ scatters around the expected error ŝ.</summary>
public abstract class Likelihood
{
    private protected Likelihood(string name, params FlatPrior[] priors) => (Name, Priors) = (name, [.. priors]);

    /// <summary>The paper's: σ is normal about ŝ, with standard deviation f·ŝ and 0 &lt; f &lt; 1.</summary>
    public static Likelihood Normal { get; } = new NormalLikelihood();

    /// <summary>The likelihood's name, which model files record.</summary>
    public string Name { get; }

    /// <summary>Its parameters in order, with their default priors.</summary>
    public IReadOnlyList<FlatPrior> Priors { get; }

    internal static Likelihood[] All => [Normal];

    /// <summary>The likelihood's name.</summary>
    public override string ToString() => Name;

    /// <summary>The log density of the errors, per Mpc: −∞ if an ŝ is not positive, NaN if one is NaN.</summary>
    /// <param name="own">The likelihood's own parameters.</param>
    /// <param name="errors">σ for each galaxy.</param>
    /// <param name="expected">ŝ for each galaxy. It may be overwritten.</param>
    internal abstract double LogDensity(ReadOnlySpan<double> own, ReadOnlySpan<double> errors, Span<double> expected);

    /// <summary>A quantile of σ/ŝ among its positive values, for 0 &lt; probability &lt; 1.</summary>
    internal abstract double FactorAt(ReadOnlySpan<double> own, double probability);

    /// <summary>Draws σ/ŝ for each galaxy; false as soon as one is negative.</summary>
    internal abstract bool TryDrawFactors(ReadOnlySpan<double> own, Random random, Span<double> factors);
}
