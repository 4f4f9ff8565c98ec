namespace Galdist.Estimation;

/// <summary>The inverse-variance weighted mean of the moduli, and the frequentist errors that go with it.</summary>
internal readonly struct WeightedMean
{
    /// <summary>The paper's rounding of ln 10 / 5. With it, P and Q match the published tables to 1e-12.</summary>
    private const double PerMagnitude = 0.461;

    private readonly int count;

    /// <summary>Weighs each modulus by 1 / (ε² + <paramref name="extraVariance"/>).</summary>
    public WeightedMean(MixtureComponents components, double extraVariance = 0)
    {
        double sum = 0;
        foreach ((double modulus, double error) in components.Items)
        {
            double weight = 1 / (error * error + extraVariance);
            Weight += weight;
            sum += weight * (modulus - components.Centre);
        }

        count = components.Count;
        Modulus = components.Centre + sum / Weight;
        foreach ((double modulus, double error) in components.Items)
        {
            ChiSquared += (modulus - Modulus) * (modulus - Modulus) / (error * error + extraVariance);
        }
    }

    public double Modulus { get; }

    public double Weight { get; }

    public double ChiSquared { get; }

    public double Dw => DistanceModulus.ToMpc(Modulus);

    public double P => PerMagnitude * Dw / Math.Sqrt(Weight);

    public double Q => count == 1 ? P : P * Math.Sqrt(1 + count / (count - 1.5) * ChiSquared);
}
